package dev.suffixd.cli.command.flags;

import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Filter;
import dev.suffixd.client.Operator;
import dev.suffixd.client.SuffixdClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that select documents. */
public final class FilterFlags {
  public static final String SOURCE = "_source";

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
      paramLabel = "CONDITION",
      description =
          "Only documents with this metadata: KEY=VALUE, KEY!=VALUE, KEY alone, or 'KEY>=VALUE'"
              + " with <, <=, > or >= and a number or a time. KEY is a dotted path, _source or"
              + " _name. Values of one key with = are alternatives; all else must hold.")
  List<Where> where = new ArrayList<>();

  /** Tells whether no option is given. */
  public boolean isEmpty() {
    return Stream.of(include, exclude, where).allMatch(List::isEmpty);
  }

  /** Tells whether a condition is a key alone. */
  public boolean hasBareKey() {
    return where.stream().anyMatch(condition -> condition.operator() == null);
  }

  /** Prints a note if the filter selects no document, since the answer would not show that. */
  public void check(SuffixdClient client, String index, Console console) {
    if (isEmpty()) {
      return;
    }
    Predicate<Filter> selectsNone = filter -> selectsNone(client, index, filter);
    if (selectsNone.test(filter())) {
      console.note(
          "No document passes the filter: " + cause(selectsNone, new FilterHints(client, index)));
    } else {
      vacuousKey(client, index)
          .ifPresent(
              key -> console.note("No document has a value at '" + key + "', so all pass its !="));
    }
  }

  /** Returns a key of {@code !=} that no document has, which is most likely mistyped. */
  public Optional<String> vacuousKey(SuffixdClient client, String index) {
    return where.stream()
        .filter(each -> each.operator() == Operator.NOT_EQUAL)
        .map(Where::key)
        .distinct()
        .filter(key -> !occurs(client, index, key))
        .findFirst();
  }

  /** Tells whether any document has a key, if only with null. */
  public static boolean occurs(SuffixdClient client, String index, String key) {
    return !selectsNone(client, index, Filter.ALL.has(key))
        || !selectsNone(client, index, Filter.ALL.where(key, "null"));
  }

  private static boolean selectsNone(SuffixdClient client, String index, Filter filter) {
    return client
        .documents(index, DocumentsOptions.DEFAULT.withFilter(filter).withLimit(1))
        .toList()
        .isEmpty();
  }

  /** Finds the cause by trying each condition alone. */
  private String cause(Predicate<Filter> selectsNone, FilterHints hints) {
    if (hints.isEmpty()) {
      return "the index is empty";
    }
    for (String key : where.stream().map(Where::key).distinct().toList()) {
      List<Where> own = where.stream().filter(each -> each.key().equals(key)).toList();
      if (selectsNone.test(filter(List.of(), List.of(), own))) {
        return hints.whyNot(key, own);
      }
    }
    if (!include.isEmpty() && selectsNone.test(filter(include, List.of(), List.of()))) {
      return "--include matches no name; " + hints.names();
    }
    if (!exclude.isEmpty() && selectsNone.test(filter(List.of(), exclude, List.of()))) {
      return "--exclude matches every name; " + hints.names();
    }
    return "each of its conditions holds for some documents, but all hold for none";
  }

  /** Returns whether {@link #filter} looks at the file system, as it does to resolve a source. */
  public boolean namesPaths() {
    return where.stream().anyMatch(condition -> condition.key().equals(SOURCE));
  }

  public Filter filter() {
    return filter(include, exclude, where);
  }

  private static Filter filter(List<String> include, List<String> exclude, List<Where> where) {
    Filter filter = Filter.ALL;
    for (String glob : include) {
      filter = filter.include(glob);
    }
    for (String glob : exclude) {
      filter = filter.exclude(glob);
    }
    for (Where condition : where) {
      filter = condition.addTo(filter);
    }
    return filter;
  }
}
