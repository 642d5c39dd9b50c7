package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.command.shell.Values;
import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Findings;
import dev.suffixd.client.SharedMatch;
import dev.suffixd.client.SharedMatchesOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code shared}. */
@Command(
    name = "shared",
    description = {
      "Print the matches that all groups of documents share.",
      "Each has one occurrence in every group, and they cannot all be extended together."
    },
    footer = {
      "  suffixd shared genomes --by _source --unique --min-length 100",
      "  suffixd shared docs --include 'v*/LICENSE'"
    })
public final class SharedCommand extends AnalysisCommand<SharedMatch> {
  @Option(
      names = "--by",
      order = 1,
      paramLabel = "KEY",
      description =
          "Group by this path into the metadata, or by _source. Default: each document is a group.")
  String by = "";

  @Option(
      names = "--unique",
      order = 2,
      description = "Only strings that occur exactly once in each group.")
  boolean unique;

  @Option(
      names = "--min-length",
      order = 3,
      paramLabel = "N",
      description = "The fewest symbols. Default: 20.")
  Values.Positive minLength = new Values.Positive(20);

  @Option(
      names = "--max-per-group",
      order = 4,
      paramLabel = "N",
      description = "Leave out strings with more occurrences in a group. Default: 10.")
  Values.Positive maxPerGroup = new Values.Positive(10);

  @Mixin final ScopeFlags scope = new ScopeFlags();

  @Override
  FilterFlags filters() {
    return scope.filters;
  }

  @Override
  Findings<SharedMatch> start(Analyzer analyzer) {
    SharedMatchesOptions options =
        SharedMatchesOptions.DEFAULT
            .by(by)
            .withMinLength(minLength.value())
            .withMaxPerGroup(maxPerGroup.value());
    return scope.apply(analyzer).sharedMatches(unique ? options.unique() : options);
  }

  @Override
  void describe(SharedMatch match, Row row) {
    row.field("length", match.length())
        .sites("occurrences", match.occurrences())
        .field("string", match.string());
  }
}
