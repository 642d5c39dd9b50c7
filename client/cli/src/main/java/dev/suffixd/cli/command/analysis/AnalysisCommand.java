package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.flags.IndexArgument;
import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.ProgressDisplay;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.cli.output.rows.JsonRow;
import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.cli.output.rows.TsvRow;
import dev.suffixd.client.Alphabet;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Findings;
import dev.suffixd.client.StopReason;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command that runs one analysis and prints its results. */
abstract class AnalysisCommand<T> extends Subcommand {
  @Mixin final IndexArgument index = new IndexArgument();

  @Option(names = "--limit", order = 40, paramLabel = "N", description = "Stop after N results.")
  @Nullable Long limit;

  @Mixin final TargetFlags target = new TargetFlags();

  /** Returns the options that select the documents. */
  FilterFlags filters() {
    return new FilterFlags();
  }

  /** Runs before the work starts, and throws if the command must not run. */
  void check(SuffixdClient client, Console console) throws IOException {}

  /** Starts the analysis. */
  abstract Findings<T> start(Analyzer analyzer);

  /** Writes a result's fields to the row. */
  abstract void describe(T result, Row row);

  /** Reads the results, and gives {@code print} those that are to be printed. */
  void read(Findings<T> findings, Consumer<T> print, SuffixdClient client, Console console) {
    findings.forEach(print);
  }

  @Override
  public final int run(Console console) throws IOException {
    try (Connection connection = target.forSearching(console, index, filters())) {
      SuffixdClient client = connection.client();
      check(client, console);
      boolean stranded = client.getIndex(index.name).settings().alphabet() == Alphabet.DNA;
      Row row = json ? new JsonRow(console.out(), stranded) : new TsvRow(console.out(), stranded);
      Analyzer analyzer =
          limit == null
              ? client.analyzer(index.name)
              : client.analyzer(index.name).withLimit(limit);
      try (Findings<T> findings =
          ProgressDisplay.run(console, "Analysing", bar -> start(analyzer.withProgress(bar)))) {
        read(
            findings,
            result -> {
              describe(result, row);
              row.end();
            },
            client,
            console);
        note(findings, console);
      }
    }
    return SUCCESS;
  }

  private static void note(Findings<?> findings, Console console) {
    if (findings.ungrouped() > 0) {
      console.note(
          "Passed over " + Amounts.of(findings.ungrouped(), "document") + " without the key");
    }
    if (findings.leftOut() > 0) {
      console.note(
          "Left out "
              + Amounts.of(findings.leftOut(), "string")
              + " with too many occurrences in a group; see --max-per-group");
    }
    if (findings.summary().stopReason() == StopReason.LIMIT) {
      console.note(
          "Stopped by --limit after "
              + Amounts.of(findings.summary().sent(), "result")
              + "; there are more");
    } else if (findings.summary().sent() == 0) {
      console.note("Found nothing");
    }
  }
}
