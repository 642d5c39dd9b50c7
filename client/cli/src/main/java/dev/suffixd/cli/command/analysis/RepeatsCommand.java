package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Findings;
import dev.suffixd.client.Repeat;
import dev.suffixd.client.RepeatKind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code repeats}. */
@Command(
    name = "repeats",
    description = "Print the repeated strings of a collection.",
    footer = {
      "  suffixd repeats docs --min-length 200 --min-count 10",
      "  suffixd repeats genome --kind pairs --min-length 30 --strand forward"
    })
public final class RepeatsCommand extends AnalysisCommand<Repeat> {
  @Option(
      names = "--kind",
      order = 1,
      paramLabel = "KIND",
      description =
          "maximal (the default): differs on both sides somewhere; supermaximal: inside no other;"
              + " pairs: two occurrences that differ on both sides.")
  RepeatKind kind = RepeatKind.MAXIMAL;

  @Option(
      names = "--min-length",
      order = 2,
      paramLabel = "N",
      description = "The fewest symbols. Default: 20.")
  Values.Positive minLength = new Values.Positive(20);

  @Option(
      names = "--min-count",
      order = 3,
      paramLabel = "N",
      description = "The fewest occurrences.")
  long minCount;

  @Mixin final ScopeFlags scope = new ScopeFlags();

  @Override
  FilterFlags filters() {
    return scope.filters;
  }

  @Override
  Findings<Repeat> start(Analyzer analyzer) {
    Analyzer scoped = scope.apply(analyzer);
    return (kind == RepeatKind.PAIRS ? scoped.withClip(0) : scoped)
        .repeats(kind, minLength.value(), minCount);
  }

  @Override
  void describe(Repeat repeat, Row row) {
    if (kind == RepeatKind.PAIRS) {
      row.field("length", repeat.length()).sites("occurrences", repeat.occurrences());
    } else {
      row.field("string", repeat.string())
          .field("length", repeat.length())
          .field("count", repeat.count())
          .site(repeat.occurrences().getFirst());
    }
  }
}
