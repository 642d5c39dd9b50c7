package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.TypedSymbols;
import dev.suffixd.cli.input.document.TokenIds;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.patterns.Queries;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.IndexView;
import dev.suffixd.client.Query;
import dev.suffixd.client.Strand;
import dev.suffixd.client.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What to search for, in which index, and in which of its documents. */
final class PatternFlags {
  private static final Pattern GAP = Pattern.compile("[-.]");

  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1..*",
      paramLabel = "PATTERN",
      description = "Text, exact unless options say. Put -- before patterns that start with -.")
  List<String> typed = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      order = 40,
      paramLabel = "FILE",
      description =
          "Patterns: one a line, a CSV or TSV table of names and patterns, or records such as"
              + " FASTA or JSON; - is standard input. Repeatable.")
  List<String> files = new ArrayList<>();

  @Option(names = "--hex", order = 41, description = "Patterns are bytes in hex, such as 00ff.")
  boolean hex;

  @Option(
      names = "--strand",
      order = 42,
      paramLabel = "STRAND",
      description = "For dna: forward, reverse or both (the default).")
  @Nullable Strand strand;

  @Mixin final MatchingFlags matching = new MatchingFlags();
  @Mixin final FilterFlags filters = new FilterFlags();

  /**
   * A query, and the label of each of its patterns in the results: the record's name, or else the
   * pattern itself.
   */
  record Search(Query query, List<Symbols> labels) {}

  boolean isEmpty() {
    return typed.isEmpty() && files.isEmpty();
  }

  /** Returns whether these options name paths, which only the user's own process may look up. */
  boolean namesPaths() {
    return !files.isEmpty() || filters.namesPaths();
  }

  /** Returns the filter, the strands and how patterns match, as the options of a listing. */
  DocumentsOptions documents() {
    DocumentsOptions options =
        DocumentsOptions.DEFAULT
            .withFilter(filters.filter())
            .withPatternOptions(matching.options());
    return strand == null ? options : options.withStrand(strand);
  }

  /** Returns the typed patterns and then those of the files. There is at least one. */
  Search read(Console console, IndexView index) {
    Alphabet alphabet = index.details().settings().alphabet();
    List<Symbols> patterns = new ArrayList<>();
    List<Symbols> labels = new ArrayList<>();
    TypedSymbols typedSymbols = new TypedSymbols(alphabet, hex);

    for (String text : typed) {
      new Hints(index.details(), this).refuseIfMistaken(text, console.host().system());
      patterns.add(typedSymbols.argument(text, console));
      labels.add(patterns.getLast());
    }
    for (String file : files) {
      TextKind kind = hex || matching.regex ? TextKind.BYTES : TextKind.of(alphabet);
      for (var entry : Queries.read(file, console.host().in(), kind)) {
        Symbols symbols =
            kind == TextKind.TOKENS
                ? TokenIds.toSymbols(entry.symbols())
                : Symbols.of(entry.symbols());
        patterns.add(hex ? typedSymbols.symbols(symbols.toString()) : symbols);
        labels.add(entry.name() == null ? patterns.getLast() : Symbols.of(entry.name()));
      }
    }
    if (patterns.isEmpty()) {
      throw new CommandException(
          files.isEmpty()
              ? "there is no pattern; give one after the index, or a file of them with -f"
              : "there is no pattern in " + String.join(", ", files) + "; give them one a line");
    }
    if (Hints.isSequence(alphabet) && !hex && !matching.regex) {
      dropGaps(patterns.subList(typed.size(), patterns.size()), index, console);
    }
    Query query = Query.of(patterns).withFilter(filters.filter()).withOptions(matching.options());
    return new Search(strand == null ? query : query.withStrand(strand), labels);
  }

  /** Removes alignment gaps from the patterns, unless the index's documents kept theirs. */
  private static void dropGaps(List<Symbols> patterns, IndexView index, Console console) {
    long gapped = patterns.stream().filter(each -> GAP.matcher(each.toString()).find()).count();
    if (gapped == 0 || index.count("-") + index.count(".") > 0) {
      return;
    }
    patterns.replaceAll(pattern -> {
      String letters = GAP.matcher(pattern.toString()).replaceAll("");
      return letters.isEmpty() ? pattern : Symbols.of(letters);
    });
    console.note(
        "Dropped the gaps (- and .) of %s, since the index has none"
            .formatted(Amounts.of(gapped, "pattern")));
  }
}
