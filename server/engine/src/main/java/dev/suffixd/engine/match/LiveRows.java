package dev.suffixd.engine.match;

import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.LiveRowMask;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;

/**
 * Answers questions about the rows in scope during one step. It looks up each row's document until
 * deriving a mask is worth its cost, and then uses the mask.
 *
 * <p>A range's <em>candidates</em> are its rows that the mask lets through, so all of them while
 * there is none. Only {@link #charge} and the methods that say "in scope" can change that.
 */
final class LiveRows {
  private static final int BATCH = 1 << 12;

  private final ScopedShard shard;
  private final StepContext context;
  private final Scope scope;

  LiveRows(ScopedShard shard, StepContext context, Scope scope) {
    this.shard = shard;
    this.context = context;
    this.scope = scope;
  }

  StepContext context() {
    return context;
  }

  boolean isEmpty() {
    return scope.documents().symbols() == 0;
  }

  void charge(int rows) {
    shard.charge(context, scope, rows);
  }

  /** Tells whether every candidate is in scope. */
  boolean isExact() {
    return shard.mask() != null || scope.documents().isAll();
  }

  int candidates(long rows) {
    LiveRowMask mask = shard.mask();
    return RowRange.size(rows) <= 0 ? 0 : mask == null ? RowRange.size(rows) : mask.count(rows);
  }

  /** Returns the position of the candidate that has {@code index} others before it. */
  int position(long rows, int index) {
    return context.suffixArray().position(row(rows, index));
  }

  /** Returns the candidate that has {@code index} others before it. */
  int row(long rows, int index) {
    LiveRowMask mask = shard.mask();
    return mask == null
        ? RowRange.start(rows) + index
        : mask.select(mask.rank(RowRange.start(rows)) + index);
  }

  boolean holds(int position) {
    return isExact() || scope.documents().contains(context.documents().at(position));
  }

  /** Gives the positions of the candidates from the {@code first} on, except those out of scope. */
  void forEach(long rows, int first, IntConsumer positions) {
    int total = candidates(rows);
    for (int done = first, count; done < total; done += count) {
      count = Math.min(BATCH, total - done);
      int[] found = new int[count];
      for (int i = 0; i < count; i++) {
        found[i] = row(rows, done + i);
      }
      context.suffixArray().positions(found, count);
      for (int position : found) {
        if (holds(position)) {
          positions.accept(position);
        }
      }
      context.monitor().worked(count);
    }
  }

  /** Tells whether a range has a row in scope. */
  boolean occurs(long rows) {
    for (int row = RowRange.start(rows); row < RowRange.end(rows) && !isExact(); row++) {
      charge(1);
      context.monitor().worked(1);
      if (scope.documents().contains(context.documents().at(context.suffixArray().position(row)))) {
        return true;
      }
    }
    return isExact() && candidates(rows) > 0;
  }

  /** Returns the rows in scope of a range that has some. */
  int count(long rows) {
    charge(RowRange.size(rows));
    if (isExact()) {
      return candidates(rows);
    }
    int[] count = {0};
    forEach(rows, 0, _ -> count[0]++);
    return count[0];
  }

  /** Returns the {@code most} smallest positions in scope, in order. */
  int[] smallest(long rows, int most) {
    charge(RowRange.size(rows));
    PriorityQueue<Integer> kept = new PriorityQueue<>(Comparator.reverseOrder());
    forEach(
        rows,
        0,
        position -> {
          if (kept.size() < most) {
            kept.add(position);
          } else if (position < kept.element()) {
            kept.remove();
            kept.add(position);
          }
        });
    return kept.stream().mapToInt(Integer::intValue).sorted().toArray();
  }
}
