package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.search.PatternFlags.Search;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.hits.BedPrinter;
import dev.suffixd.cli.output.hits.GrepPrinter;
import dev.suffixd.cli.output.hits.HitPrinter;
import dev.suffixd.cli.output.hits.JsonHitPrinter;
import dev.suffixd.cli.output.hits.TsvPrinter;
import dev.suffixd.cli.output.hits.UnorderedGrepPrinter;
import dev.suffixd.cli.output.hits.VimgrepPrinter;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexView;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Order;
import dev.suffixd.client.StopReason;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code locate}. */
@Command(
    name = "locate",
    description = {
      "Print every occurrence of patterns.",
      "[...] marks where a long line was clipped. The exit status is 1 if there is no occurrence."
    },
    footer = {
      "  suffixd locate docs spin_lock_irqsave -C 2 --exclude 'drivers/'",
      "  suffixd locate docs -i --regex 'todo|fixme'",
      "  suffixd locate genomes -f primers.fa --iupac --mismatches 2 > hits.bed",
      "  suffixd locate docs@3 --hex 00ff --json --limit 10"
    })
public final class LocateCommand extends Subcommand {
  /**
   * A line is clipped this many symbols from a hit, plus as many again for each line of context.
   */
  private static final int SYMBOLS_A_LINE = 1000;

  private static final int MOST_CONTEXT_SYMBOLS = 128 << 10;
  private static final int USUAL_FLANK = 40;

  @Option(
      names = "--output",
      order = 1,
      paramLabel = "FORMAT",
      description = "grep (the default for bytes), vimgrep, bed (for sequences), tsv or json.")
  @Nullable HitFormat output;

  @Option(
      names = {"-C", "--context"},
      order = 2,
      paramLabel = "N",
      description = "Also show N lines on each side; for sequences, N symbols.")
  @Nullable Integer context;

  @Option(
      names = "--order",
      order = 3,
      paramLabel = "ORDER",
      description =
          "document (the default), newest, which is that backward, or index, which is faster.")
  Order order = Order.DOCUMENT;

  @Option(names = "--limit", order = 4, paramLabel = "N", description = "Stop after N occurrences.")
  @Nullable Long limit;

  @Mixin final SampleFlags sample = new SampleFlags();
  @Mixin final PatternFlags patterns = new PatternFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public boolean canRunInServer(Host host) {
    return !patterns.namesPaths() && target.isEnclosingServer(host);
  }

  @Override
  public int run(Console console) {
    try (Connection connection = target.forSearching(console, patterns.index, patterns.filters)) {
      IndexView view = connection.client().pin(patterns.index.name);
      Alphabet alphabet = view.details().settings().alphabet();
      Search search = patterns.read(console, view);
      HitFormat format = format(alphabet);
      HitPrinter printer = printer(format, alphabet, console.out());
      SearchBar bar = new SearchBar(console);
      LocateOptions all = options(format, alphabet).withOrder(order).withProgress(bar);
      LocateOptions options = sample.addTo(all, all::withSample);
      Occurrences hits;
      BitSet found = new BitSet();
      try (bar) {
        hits = view.locate(search.query(), limit == null ? options : options.withLimit(limit));
        hits.forEach(hit -> {
          bar.erase();
          found.set(hit.pattern());
          printer.print(search.labels().get(hit.pattern()), hit);
        });
      } finally {
        printer.finish();
      }
      long sent = hits.summary().sent();
      boolean stopped = hits.summary().stopReason() == StopReason.LIMIT;
      if (stopped) {
        console.note(
            "Stopped by --limit after "
                + (hits.hasTotals()
                    ? Amounts.number(sent) + " of " + Amounts.of(hits.total(), "occurrence")
                    : Amounts.of(sent, "occurrence") + "; there are more"));
      } else {
        new Hints(view.details(), patterns)
            .explain(
                search, sample.size == null ? found::get : i -> hits.totals().get(i) > 0, console);
      }
      return sent > 0 || stopped ? SUCCESS : NOTHING_FOUND;
    }
  }

  private HitFormat format(Alphabet alphabet) {
    if (json && output != null && output != HitFormat.JSON) {
      throw new CommandException("--json and --output ask for two formats; give one of them");
    }
    boolean lines = alphabet == Alphabet.BYTES;
    HitFormat usual =
        lines ? HitFormat.GREP : alphabet == Alphabet.TOKENS ? HitFormat.TSV : HitFormat.BED;
    HitFormat format = json ? HitFormat.JSON : Objects.requireNonNullElse(output, usual);
    if (alphabet == Alphabet.TOKENS && (format == HitFormat.GREP || format == HitFormat.VIMGREP)) {
      throw new CommandException("tokens have no lines; use --output tsv, bed or json");
    }
    if (hasContext() && (format == HitFormat.BED || (lines && format == HitFormat.VIMGREP))) {
      throw new CommandException(
          Values.spelling(format) + " has no place for -C; use --output grep, tsv or json");
    }
    if (hasContext() && lines && format == HitFormat.GREP && order != Order.DOCUMENT) {
      throw new CommandException(
          "grep cannot join the lines of -C in %s order; use --order document or --output tsv"
              .formatted(Values.spelling(order)));
    }
    return format;
  }

  private boolean hasContext() {
    return context != null && context > 0;
  }

  private HitPrinter printer(HitFormat format, Alphabet alphabet, Output out) {
    return switch (format) {
      case GREP ->
          order != Order.DOCUMENT
              ? new UnorderedGrepPrinter(out)
              : new GrepPrinter(out, hasContext() && alphabet == Alphabet.BYTES);
      case VIMGREP -> new VimgrepPrinter(out);
      case BED -> new BedPrinter(out, alphabet);
      case TSV -> new TsvPrinter(out, alphabet, patterns.matching.mismatches > 0);
      case JSON -> new JsonHitPrinter(out, alphabet, patterns.matching.mismatches > 0);
    };
  }

  /** Asks for no more than the format prints. */
  private LocateOptions options(HitFormat format, Alphabet alphabet) {
    LocateOptions options = LocateOptions.DEFAULT;
    if (format == HitFormat.BED) {
      return options;
    }
    boolean showsText = format == HitFormat.GREP || format == HitFormat.VIMGREP;
    if (showsText || alphabet == Alphabet.BYTES) {
      options = options.withLines();
    }
    if (!showsText && context == null) {
      return options;
    }
    if (alphabet != Alphabet.BYTES) {
      return options.withContextSymbols(Objects.requireNonNullElse(context, USUAL_FLANK));
    }
    int lines = Objects.requireNonNullElse(context, 0);
    return options
        .withContextLines(lines)
        .withContextSymbols((int) Math.min(SYMBOLS_A_LINE * (lines + 1L), MOST_CONTEXT_SYMBOLS));
  }
}
