package dev.suffixd.engine.exact;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.scope.Scope;
import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.index.Ranges;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** The occurrences of some needles in one shard's documents in scope, in index order. */
public interface Matched extends HitFinder {
  /** Receives occurrences. */
  interface Visitor {
    /** Takes one. */
    void visit(int needle, int position);
  }

  /** Searches, in the way of the shard's layout. */
  static Matched find(StepContext context, Scope scope, Needles needles) {
    return context.live().shard().has(Ability.ROWS)
        ? new MatchedRows(context, scope, needles)
        : new MatchedBlocks(context, scope, needles);
  }

  /** Tells whether {@link #count} leaves out the occurrences in documents outside the scope. */
  boolean areAllInScope();

  /** Returns how many occurrences of a needle have to be located. */
  int count(int needle);

  /** Returns the same for all needles. */
  long count();

  /** Returns the nanoseconds that {@link #forEach} would take on one core. */
  double locateNanos();

  /** Returns the nanoseconds to locate them all and sort them by position. */
  default double sortNanos() {
    return locateNanos() + count() * SortedKeys.NANOS;
  }

  /** Returns the nanoseconds of {@link #scan} for a symbol, or {@link Planner#IMPOSSIBLE}. */
  double scanNanos();

  /**
   * Tells whether a scan is so much faster than locating the hits that even the index order is that
   * of the text. It decides the order, so it depends only on the needles and the shard's file.
   */
  default boolean areDense() {
    return false;
  }

  @Override
  Matched copy(StepContext context);

  /** Reads a window of the text for the occurrences from a key of {@link DocumentOrder} on. */
  Hits scan(Ranges window, long key, int most);

  /** Locates those in scope. */
  void forEach(Visitor visitor);

  /** Locates those in scope, a few at a time, until a position passes a test. */
  default boolean anyMatch(IntPredicate test) {
    int most = 4;
    for (long key = 0; key != Place.END; most = Math.min(2 * most, 1 << 14)) {
      Hits hits = next(key, ALL, most, most);
      if (Arrays.stream(hits.positions, 0, hits.size).anyMatch(test)) {
        return true;
      }
      key = hits.next;
    }
    return false;
  }
}
