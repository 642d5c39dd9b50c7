package dev.suffixd.engine.analysis;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.array.View;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.documents.Metadata;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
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
  private static final int MAX_NAME_CHARS = 16 << 20;
  static final int NAMES_IN_ERRORS = 20;

  private final String by;
  private final View view;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final NavigableSet<String> otherKeys = new TreeSet<>(Set.of(Metadata.SOURCE));
  private int[] groups = new int[16];
  private long[] sizes = new long[16];
  private int documents;
  private long ungrouped;
  private long nameChars;

  private Groups(String by, View view) {
    this.by = by;
    this.view = view;
  }

  static Groups of(String by, Filter filter, View view, StepRunner steps) {
    Groups groups = new Groups(by, view);
    for (int shard = 0; shard < steps.shards(); shard++) {
      for (int from = 0; from >= 0; ) {
        GroupStep.Result page =
            steps.run(shard, new GroupStep(by, filter, from, groups.count() == 0));
        page.names().forEach(groups::add);
        page.otherKeys().stream()
            .filter(_ -> groups.otherKeys.size() <= NAMES_IN_ERRORS)
            .forEach(groups.otherKeys::add);
        from = page.next();
      }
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

  private void add(@Nullable String name) {
    groups =
        documents == groups.length
            ? Arrays.copyOf(groups, Math.multiplyExact(2, documents))
            : groups;
    groups[documents++] = name == null ? NONE : join(name);
    ungrouped += name == null ? 1 : 0;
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
    nameChars += sizes[group]++ == 0 ? name.length() : 0;
    if (nameChars > MAX_NAME_CHARS) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "the groups' names have more than the limit of "
              + MAX_NAME_CHARS
              + " characters in all; use a key with shorter values, or a filter");
    }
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
