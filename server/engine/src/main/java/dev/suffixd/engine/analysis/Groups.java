package dev.suffixd.engine.analysis;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.array.View;
import dev.suffixd.engine.scope.Metadata;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.DocumentSet;
import dev.suffixd.shard.DocumentTable;
import dev.suffixd.shard.Monitor;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The documents of a scope by a value of their metadata. Groups are numbered as they first appear.
 */
public final class Groups {
  /** The group of a document that lacks the key. */
  public static final int NONE = -1;

  private static final int MAX_GROUPS = 100_000;
  private static final int NAMES_IN_ERRORS = 20;
  private static final int LONGEST_KEY = 200;

  private final String by;
  private final View view;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final SortedSet<String> otherKeys = new TreeSet<>(Set.of(Metadata.SOURCE));
  private int[] groups = new int[16];
  private long[] sizes = new long[16];
  private int documents;
  private long ungrouped;

  private Groups(String by, View view) {
    this.by = by;
    this.view = view;
  }

  static Groups of(String by, Filter filter, View view, StepRunner steps, Monitor monitor) {
    Groups groups = new Groups(by, view);
    for (int shard = 0; shard < steps.shards(); shard++) {
      steps.run(
          shard,
          context -> groups.add(context.scope(filter).documents(), context.documents(), monitor));
    }
    if (groups.documents > 0 && groups.count() == 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "no document has the key "
              + DatabaseException.quote(by)
              + "; use one of: "
              + some(groups.otherKeys));
    }
    return groups;
  }

  private Groups add(DocumentSet scope, DocumentTable table, Monitor monitor) {
    for (int document = scope.next(0); document >= 0; document = scope.next(document + 1)) {
      monitor.worked(0);
      String name =
          by.isEmpty()
              ? table.name(document)
              : by.equals(Metadata.SOURCE) ? table.source(document) : value(table, document);
      groups =
          documents == groups.length
              ? Arrays.copyOf(groups, Math.multiplyExact(2, documents))
              : groups;
      groups[documents++] = name == null ? NONE : join(name);
      ungrouped += name == null ? 1 : 0;
    }
    return this;
  }

  private @Nullable String value(DocumentTable table, int document) {
    Set<String> values = new HashSet<>();
    Metadata.visit(
        table.metadata(document),
        numbers.isEmpty() ? Math.max(LONGEST_KEY, by.length()) : by.length(),
        (path, value, _) -> {
          if (path.equals(by)) {
            values.add(value);
          } else if (otherKeys.size() <= NAMES_IN_ERRORS) {
            otherKeys.add(path);
          }
        });
    if (values.size() > 1) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "the document %s has several values at %s, and can be in only one group; use another key"
              .formatted(
                  DatabaseException.quote(table.name(document)), DatabaseException.quote(by)));
    }
    return values.stream().findAny().orElse(null);
  }

  private int join(String name) {
    int group = numbers.computeIfAbsent(name, _ -> numbers.size());
    if (group == MAX_GROUPS) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the documents fall into more than the limit of "
              + MAX_GROUPS
              + " groups; use a key with fewer values, or a filter");
    }
    sizes = group == sizes.length ? Arrays.copyOf(sizes, 2 * group) : sizes;
    sizes[group]++;
    return group;
  }

  private static String some(Collection<String> names) {
    return names.stream().limit(NAMES_IN_ERRORS).collect(Collectors.joining(", "))
        + (names.size() > NAMES_IN_ERRORS ? ", …" : "");
  }

  /** Returns the number of groups. */
  public int count() {
    return numbers.size();
  }

  List<String> names() {
    return List.copyOf(numbers.keySet());
  }

  long ungrouped() {
    return ungrouped;
  }

  /** Returns the scope's documents, with those that have no group. */
  public int documents() {
    return documents;
  }

  /** Returns the group of one of the array's documents, or {@link #NONE}. */
  public int ofDocument(long document) {
    return groups[(int) (document / view.copies())];
  }

  /** Returns how many of the scope's documents a group has. */
  public long size(int group) {
    return sizes[group];
  }

  /** Returns the group with a name, and refuses an unknown one. */
  public int named(String name) {
    Integer group = numbers.get(name);
    if (group == null) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "no document has %s at %s; %s"
              .formatted(
                  DatabaseException.quote(name),
                  DatabaseException.quote(by),
                  count() == 0
                      ? "add documents, or widen the filter"
                      : "use one of: " + some(numbers.keySet())));
    }
    return group;
  }

  /** Refuses fewer than two groups, for an analysis that compares them. */
  public void checkSeveral() {
    if (count() < 2) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "this compares two groups or more, and there "
              + (count() == 0
                  ? "is none"
                  : "is only " + DatabaseException.quote(names().getFirst()))
              + "; add documents, widen the filter, or use another key");
    }
  }
}
