package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.TypedSymbols;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.NextSymbol;
import dev.suffixd.client.NextSymbols;
import dev.suffixd.client.NextSymbolsOptions;
import dev.suffixd.client.Symbols;
import java.util.Locale;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code next}. */
@Command(
    name = "next",
    description = {
      "Count the symbols that follow a prefix, most frequent first.",
      "Prints each symbol, its count and its share. (end) is the end of a document. dna"
          + " is read on the forward strand."
    },
    footer = {
      "  suffixd next docs 'spin_lock'",
      "  suffixd next corpus 464,3290,318 --back-off --limit 10 --json"
    })
public final class NextCommand extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1",
      paramLabel = "PREFIX",
      description = "Text, or tokens as 12,7,99. Every symbol follows ''.")
  String prefix = "";

  @Option(
      names = "--back-off",
      order = 1,
      description = "Use the prefix's longest suffix that some symbol follows.")
  boolean backOff;

  @Option(
      names = "--limit",
      order = 2,
      paramLabel = "N",
      description = "Print only the N most frequent.")
  @Nullable Long limit;

  @Option(names = "--hex", order = 3, description = "The prefix is bytes in hex, such as 00ff.")
  boolean hex;

  @Mixin final FilterFlags filters = new FilterFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) {
    NextSymbolsOptions options = NextSymbolsOptions.DEFAULT.withFilter(filters.filter());
    options = backOff ? options.withBackOff() : options;
    options = limit == null ? options : options.withLimit(limit);
    Symbols symbols;
    NextSymbols next;
    try (Connection connection = target.forSearching(console, index, filters)) {
      symbols =
          new TypedSymbols(connection.client().getIndex(index.name).settings().alphabet(), hex)
              .argument(prefix, console);
      next = connection.client().nextSymbols(index.name, symbols, options);
    }
    if (next.suffixLength() < symbols.length()) {
      console.note(
          "Backed off to the last "
              + Amounts.number(next.suffixLength())
              + " of "
              + Amounts.of(symbols.length(), "symbol"));
    } else if (next.total() == 0 && symbols.length() > 0) {
      console.note("The prefix does not occur; --back-off uses its longest suffix that does");
    }
    next.symbols().forEach(entry -> print(entry, symbols.isTokens(), next, console.out()));
    if (next.symbols().size() < next.distinct()) {
      console.note(
          "Stopped by --limit after "
              + Amounts.number(next.symbols().size())
              + " of "
              + Amounts.of(next.distinct(), "symbol"));
    }
    return SUCCESS;
  }

  private void print(NextSymbol entry, boolean tokens, NextSymbols all, Output out) {
    int value = (int) entry.symbol().orElse(0);
    Symbols symbol = tokens ? Symbols.ofTokens(value) : Symbols.of(new byte[] {(byte) value});
    if (json) {
      JsonOutput line =
          entry.symbol().isPresent()
              ? out.json().field("symbol", symbol)
              : out.json().field("symbol", OptionalLong.empty());
      line.field("count", entry.count())
          .field("total", all.total())
          .field("suffix_length", all.suffixLength())
          .end();
      return;
    }
    if (entry.symbol().isPresent()) {
      out.print(Escape.CELL, symbol);
    } else {
      out.print("(end)");
    }
    out.print('\t')
        .print(entry.count())
        .print(String.format(Locale.ROOT, "\t%.2f%%", 100.0 * entry.count() / all.total()))
        .endLine();
  }
}
