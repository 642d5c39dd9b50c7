package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.flags.TargetFlags;
import dev.suffixd.cli.command.flags.TargetFlags.Connection;
import dev.suffixd.cli.command.search.PatternFlags.Search;
import dev.suffixd.cli.command.shell.CommandException;
import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.cli.command.shell.Subcommand;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Group;
import dev.suffixd.client.IndexView;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Query;
import dev.suffixd.client.Symbols;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code count}. */
@Command(
    name = "count",
    description = {
      "Count the occurrences of patterns.",
      "Overlapping ones all count. One typed pattern gives a number; more, or -f, give the pattern,"
          + " a tab and its number on each line."
    },
    footer = {
      "  suffixd count docs spin_lock spin_unlock --include '*.c'",
      "  suffixd count docs -iw todo",
      "  suffixd count logs timeout --by service --where 'ts>=2026-01-31'",
      "  suffixd count genomes -f primers.fa --strand forward"
    })
public final class CountCommand extends Subcommand {
  @Option(
      names = "--by",
      order = 1,
      paramLabel = "KEY",
      description =
          "Count for each value of this key of the metadata, _source or _name. Prints the pattern,"
              + " the value, the count and its documents.")
  @Nullable String by;

  @Option(
      names = "--output",
      order = 2,
      paramLabel = "FORMAT",
      description =
          "With --by: tsv (the default), json, or matrix, which has a column for each value.")
  GroupTables.@Nullable Format output;

  @Mixin final PatternFlags patterns = new PatternFlags();
  @Mixin final TargetFlags target = new TargetFlags();

  @Override
  public boolean canRunInServer(Host host) {
    return !patterns.namesPaths() && target.isEnclosingServer(host);
  }

  @Override
  public int run(Console console) {
    if (json && output != null && output != GroupTables.Format.JSON) {
      throw new CommandException("--json and --output ask for two formats; give one of them");
    }
    if (by == null && output == GroupTables.Format.MATRIX) {
      throw new CommandException("a matrix has a column for each group; add --by KEY");
    }
    json |= output == GroupTables.Format.JSON;
    try (Connection connection = target.forSearching(console, patterns.index, patterns.filters)) {
      IndexView view = connection.client().pin(patterns.index.name);
      Search search = patterns.read(console, view);
      if (by != null) {
        countGroups(view, search, by, console);
        return SUCCESS;
      }
      List<Long> counts =
          patterns.matching.regex
              ? countSlowly(view, search.query(), console)
              : view.count(search.query()).counts();
      print(search, counts, console.out());
      new Hints(view.details(), patterns).explain(search, i -> counts.get(i) > 0, console);
      return SUCCESS;
    }
  }

  private void countGroups(IndexView view, Search search, String key, Console console) {
    DocumentsOptions all = patterns.documents();
    List<Group> groups = view.groups(key, all.withAnyOf(search.query().patterns()));
    GroupTables tables = new GroupTables(search.labels(), groups, console.out());
    if (output == GroupTables.Format.MATRIX) {
      tables.printMatrix(
          view.groups(key, DocumentsOptions.DEFAULT.withFilter(patterns.filters.filter())));
    } else {
      tables.printRows(json);
    }
    BitSet found = new BitSet();
    groups.forEach(group -> group.counts().forEach(count -> found.set(count.pattern())));
    GroupTables.noteIfNoValue(groups, key, view, console);
    new Hints(view.details(), patterns).explain(search, found::get, console);
  }

  private void print(Search search, List<Long> counts, Output out) {
    boolean alone = counts.size() == 1 && patterns.files.isEmpty();
    for (int i = 0; i < counts.size(); i++) {
      Symbols label = search.labels().get(i);
      long count = counts.get(i);
      if (json) {
        out.json().field("pattern", label).field("count", count).end();
      } else if (alone) {
        out.print(count).endLine();
      } else {
        out.print(Escape.CELL, label).print('\t').print(count).endLine();
      }
    }
  }

  /** Counts with a streaming call, since that reports the progress of a scan. */
  private static List<Long> countSlowly(IndexView view, Query query, Console console) {
    try (SearchBar bar = new SearchBar(console);
        Occurrences none =
            view.locate(query, LocateOptions.DEFAULT.withTotals().withLimit(0).withProgress(bar))) {
      return none.totals();
    }
  }
}
