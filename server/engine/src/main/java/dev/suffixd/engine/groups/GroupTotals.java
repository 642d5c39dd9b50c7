package dev.suffixd.engine.groups;

import dev.suffixd.engine.api.search.Group;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.documents.CheckedListing;
import dev.suffixd.engine.scope.DocumentFilter;
import dev.suffixd.engine.step.MemoryReservation;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.documents.Terms;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Joins the shards' groups, and keeps those that hold a listing's patterns as it asks. */
public final class GroupTotals {
  /** Merged, a group takes about so many times what it does in a page. */
  private static final int OVERHEAD = 6;

  /** A value, and its term if that tells its order. */
  private record Value(@Nullable String text, byte @Nullable [] term) {
    static final Comparator<Value> ORDER =
        Comparator.comparing(Value::term, Comparator.nullsLast(Terms.ORDER))
            .thenComparing(Value::text, Comparator.nullsLast(Comparator.naturalOrder()));

    static Value of(@Nullable String text) {
      byte[] term = text == null ? Terms.ofNull() : Terms.of(text, false);
      return new Value(text, Terms.isOrdered(term) ? term : null);
    }
  }

  private static final class Sum {
    final SortedMap<Integer, Group.Count> counts = new TreeMap<>();
    long documents;
  }

  private final CheckedListing wanted;
  private final MemoryReservation memory;
  private final SortedMap<Value, Sum> sums = new TreeMap<>(Value.ORDER);

  private GroupTotals(CheckedListing wanted, MemoryReservation memory) {
    this.wanted = wanted;
    this.memory = memory;
  }

  /**
   * Gives the groups in order: numbers, times, other values by their text, and last that of no
   * value.
   */
  public static void of(
      CheckedListing wanted, String by, StepRunner steps, Consumer<Group> results) {
    DocumentFilter.checkKey(by);
    GroupTotals groups =
        new GroupTotals(wanted, new MemoryReservation(steps.resources().memory().sorting()));
    try {
      for (int shard = 0; shard < steps.shards(); shard++) {
        groups.addShard(shard, by, steps);
      }
      groups.give(results);
    } finally {
      groups.memory.clear();
    }
  }

  static void reserve(MemoryReservation memory, long bytes) {
    memory.add(
        bytes,
        "the groups need at least",
        "use a key with fewer values, fewer patterns or a filter");
  }

  private void addShard(int shard, String by, StepRunner steps) {
    int from = 0;
    for (boolean more = true; more; ) {
      GroupCountsStep.Result page = steps.run(shard, new GroupCountsStep(wanted, by, from));
      page.groups().forEach(this::add);
      from += page.groups().size();
      more = page.more();
    }
  }

  private void add(Group group) {
    Value value = Value.of(group.value());
    boolean isNew = !sums.containsKey(value);
    Sum sum = sums.computeIfAbsent(value, _ -> new Sum());
    List<Group.Count> unseen =
        group.counts().stream().filter(count -> !sum.counts.containsKey(count.pattern())).toList();
    if (isNew || !unseen.isEmpty()) {
      reserve(
          memory,
          OVERHEAD * GroupCountsStep.bytes(new Group(isNew ? group.value() : null, 0, unseen)));
    }
    sum.documents += group.documents();
    for (Group.Count count : group.counts()) {
      sum.counts.merge(
          count.pattern(),
          count,
          (one, other) ->
              new Group.Count(
                  one.pattern(), one.count() + other.count(), one.documents() + other.documents()));
    }
  }

  private void give(Consumer<Group> results) {
    int all = Collections.frequency(wanted.presences(), Presence.ALL);
    boolean any = wanted.presences().contains(Presence.ANY);
    sums.forEach((value, sum) -> {
      List<Presence> held = sum.counts.keySet().stream().map(wanted.presences()::get).toList();
      if (Collections.frequency(held, Presence.ALL) == all
          && held.contains(Presence.ANY) == any
          && !held.contains(Presence.NONE)) {
        results.accept(new Group(value.text(), sum.documents, List.copyOf(sum.counts.values())));
      }
    });
  }
}
