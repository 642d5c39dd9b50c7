package dev.suffixd.cli.command.analysis;

import dev.suffixd.cli.command.flags.FilterFlags;
import dev.suffixd.cli.output.rows.Row;
import dev.suffixd.client.Analyzer;
import dev.suffixd.client.Findings;
import dev.suffixd.client.UniqueSubstring;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code unique}. */
@Command(
    name = "unique",
    description = "Print the shortest strings that occur exactly once.",
    footer = {"  suffixd unique genome", "  suffixd unique genomes --by _source"})
public final class UniqueCommand extends AnalysisCommand<UniqueSubstring> {
  @Option(
      names = "--per-position",
      order = 1,
      description = "Print the shortest from each position that has one.")
  boolean perPosition;

  @Option(
      names = "--by",
      order = 2,
      paramLabel = "KEY",
      description =
          "Group by this path into the metadata, or by _source, and print each group's shortest"
              + " strings that occur in no other.")
  String by = "";

  @Mixin final ScopeFlags scope = new ScopeFlags();

  @Override
  FilterFlags filters() {
    return scope.filters;
  }

  @Override
  Findings<UniqueSubstring> start(Analyzer analyzer) {
    return scope.apply(analyzer).uniqueSubstrings(perPosition, by);
  }

  @Override
  void describe(UniqueSubstring unique, Row row) {
    row.site(unique.occurrence()).field("length", unique.length()).field("string", unique.string());
    unique.group().ifPresent(group -> row.field("group", group));
  }
}
