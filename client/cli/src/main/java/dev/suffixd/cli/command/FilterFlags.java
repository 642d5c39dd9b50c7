package dev.suffixd.cli.command;

import dev.suffixd.cli.command.Values.Pair;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Filter;
import dev.suffixd.client.SuffixdClient;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Picks documents. */
final class FilterFlags {
  @Option(
      names = "--include",
      order = 50,
      paramLabel = "GLOB",
      description =
          "Only documents with such a name, as in .gitignore, or like *.{c,h}. Repeatable.")
  List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      order = 51,
      paramLabel = "GLOB",
      description = "No documents with such a name. Repeatable.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--where",
      order = 52,
      paramLabel = "KEY=VALUE",
      description =
          "Only documents with this metadata. KEY is a dotted path or _source. Values of one key"
              + " are alternatives; different keys must all hold.")
  List<Pair> where = new ArrayList<>();

  /** Says so if the filter leaves nothing to search, since the answer would not show that. */
  void check(SuffixdClient client, String index, Console console) {
    if (Stream.of(include, exclude, where).allMatch(List::isEmpty)) {
      return;
    }
    if (client
        .documents(index, DocumentsOptions.DEFAULT.withFilter(filter()).withLimit(1))
        .toList()
        .isEmpty()) {
      console.note(
          "No document passes the filter; 'documents --json' shows their names and metadata");
    }
  }

  Filter filter() {
    Filter filter = Filter.ALL;
    for (String glob : include) {
      filter = filter.include(glob);
    }
    for (String glob : exclude) {
      filter = filter.exclude(glob);
    }
    for (Pair condition : where) {
      filter = filter.where(condition.key(), condition.value());
    }
    return filter;
  }
}
