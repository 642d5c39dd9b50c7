package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.RecordFlags;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.command.write.Loader;
import dev.suffixd.cli.input.Inputs;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.Output;
import dev.suffixd.cli.output.matches.MatchLines;
import dev.suffixd.cli.output.matches.MatchPrinter;
import dev.suffixd.cli.output.matches.MummerPrinter;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.IndexDetails;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchKind;
import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.MatchedQuery;
import dev.suffixd.client.QuerySource;
import dev.suffixd.client.Results;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.Strand;
import dev.suffixd.client.Summary;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code match}. */
@Command(
    name = "match",
    description = {
      "Print what long queries have in common with an index.",
      "A plain file is one query, and so is each record of a data file, such as FASTA or JSON."
    },
    footer = {
      "  suffixd match corpus benchmark.jsonl --min-length 50 --occurrences 3",
      "  suffixd match k12 DH1.fasta.gz --kind mum --output mummer > dh1.mums",
      "  echo 'to be or not' | suffixd match docs - --kind statistics"
    })
public final class MatchCommand extends Subcommand {
  /** The choices of {@code --output}. */
  public enum Format {
    TSV,
    MUMMER,
    PAF,
    BED,
    JSON
  }

  @Mixin final IndexArgument index = new IndexArgument();

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "Queries, read as add reads documents; - is standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = "--kind",
      order = 1,
      paramLabel = "KIND",
      description = "spans (the default), statistics, mem, mum or mum-reference.")
  MatchKind kind = MatchKind.SPANS;

  @Option(
      names = "--min-length",
      order = 2,
      paramLabel = "N",
      description = "Only matches of N symbols or more. Default: 20; for statistics, 0.")
  @Nullable Integer minLength;

  @Option(
      names = "--occurrences",
      order = 3,
      paramLabel = "N",
      description =
          "Show each span's first N occurrences, up to 1000. Default: 0; for mummer, paf and bed,"
              + " 1000.")
  @Nullable Integer occurrences;

  @Option(
      names = "--output",
      order = 4,
      paramLabel = "FORMAT",
      description = "tsv (the default), mummer, paf, bed or json.")
  @Nullable Format output;

  @Option(names = "--limit", order = 5, paramLabel = "N", description = "Stop after N matches.")
  long limit = Long.MAX_VALUE;

  @Option(
      names = "--strand",
      order = 6,
      paramLabel = "STRAND",
      description = "For dna: forward, reverse or both (the default).")
  Strand strand = Strand.BOTH;

  @Mixin final RecordFlags records = new RecordFlags();

  @Mixin final FilterFlags filters = new FilterFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public int run(Console console) throws IOException {
    Format format = format();
    try (Connection connection = target.forSearching(console, index, filters)) {
      IndexDetails details = connection.client().getIndex(index.name);
      Alphabet alphabet = details.settings().alphabet();
      String version = details.name() + "@" + details.version().version();
      MatchPrinter printer = printer(format, alphabet == Alphabet.DNA, console.out());
      MatchTally tally = new MatchTally(kind, minLength);
      Consumer<MatchedQuery> begin = printer::begin;
      Consumer<Match> print = printer::print;
      MatchOptions options = options(format).withQueryListener(begin.andThen(tally::addQuery));
      try (Inputs inputs = Inputs.plan(files, inputOptions(alphabet), console.host().in())) {
        inputs.notes().forEach(console::note);
        ProgressDisplay.Work<Summary> work =
            listener -> {
              try (Results<Match> matches =
                  connection
                      .client()
                      .match(version, source(inputs, alphabet), options.withProgress(listener))) {
                matches.forEach(print.andThen(tally::addMatch));
                return matches.summary();
              }
            };
        // A bar would be drawn over results that go to the same terminal.
        Summary end =
            console.out().isTerminal()
                ? work.run(_ -> {})
                : ProgressDisplay.run(console, "Matching", work);
        Loader.noteSkips(inputs, console);
        if (end.sent() == 0 && end.stopReason() != StopReason.LIMIT) {
          console.note("Found nothing");
          Hints.noteIfEmpty(details, console);
        }
        if (end.stopReason() == StopReason.LIMIT) {
          console.note("Stopped by --limit after " + Amounts.of(limit, "result"));
        } else {
          printer.finish();
        }
        tally.noteUnchecked(console);
        if (listsOccurrences(format)) {
          tally.noteLeftOut(console);
        }
      }
      return SUCCESS;
    }
  }

  private Format format() {
    if (json && output != null && output != Format.JSON) {
      throw new CommandException("--json and --output ask for two formats; give one of them");
    }
    Format format = json ? Format.JSON : Objects.requireNonNullElse(output, Format.TSV);
    if (listsOccurrences(format)
        && (kind == MatchKind.STATISTICS
            || (kind == MatchKind.SPANS && occurrences != null && occurrences == 0))) {
      throw new CommandException(
          Values.spelling(format)
              + " lists occurrences, and these results have none; use --output tsv or json");
    }
    return format;
  }

  private static boolean listsOccurrences(Format format) {
    return format != Format.TSV && format != Format.JSON;
  }

  private MatchOptions options(Format format) {
    int usual =
        kind == MatchKind.SPANS && listsOccurrences(format) ? MatchTally.MOST_OCCURRENCES : 0;
    MatchOptions options =
        MatchOptions.DEFAULT
            .withKind(kind)
            .withStrand(strand)
            .withFilter(filters.filter())
            .withLimit(limit)
            .withOccurrences(Objects.requireNonNullElse(occurrences, usual));
    return minLength == null ? options : options.withMinLength(minLength);
  }

  private MatchPrinter printer(Format format, boolean stranded, Output out) {
    return switch (format) {
      case TSV -> MatchLines.tsv(out, kind, stranded);
      case MUMMER -> new MummerPrinter(out, stranded ? strand : Strand.FORWARD);
      case PAF -> MatchLines.paf(out);
      case BED -> MatchLines.bed(out, stranded);
      case JSON -> MatchLines.json(out, kind);
    };
  }

  private InputOptions inputOptions(Alphabet alphabet) {
    TextKind text = TextKind.of(alphabet);
    return InputOptions.of(records.format, records.options(), text).withNoIgnore(records.noIgnore);
  }

  private static QuerySource source(Inputs inputs, Alphabet alphabet) {
    return queries ->
        inputs.readQueries(query -> {
          if (alphabet == Alphabet.TOKENS) {
            queries.addTokens(query.name(), query.content());
          } else {
            queries.add(query.name(), query.content());
          }
        });
  }
}
