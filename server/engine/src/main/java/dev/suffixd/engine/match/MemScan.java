package dev.suffixd.engine.match;

import dev.suffixd.engine.match.EdgeFinder.Edge;
import dev.suffixd.engine.step.MemoryReservation;
import dev.suffixd.shard.index.RowRange;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.IntConsumer;

/**
 * Finds the MEMs of a query in one shard, by their end and then their position.
 *
 * <p>A <em>window</em> is a stretch of the minimum length. A MEM begins at each occurrence of a
 * window that does not go on to the left, and ends at each that does not go on to the right. The
 * two are paired by their diagonal, so no MEM's text is ever compared.
 *
 * <p>Time: that of the {@link EdgeFinder}, and for each MEM O(log n) positions at worst. Space: the
 * MEMs that overlap one window.
 */
final class MemScan implements Scan {
  private final int shard;
  private final EdgeFinder finder;
  private final int window;
  private final MemoryReservation reservation;
  private final Queue<Edge> edges = new ArrayDeque<>();

  /** For each unfinished MEM: its position less its start in the query, and that start. */
  private final Map<Integer, Integer> open = new HashMap<>();

  MemScan(int shard, QueryText query, int minLength, MemoryReservation reservation) {
    this.shard = shard;
    this.finder = new EdgeFinder(query, minLength);
    this.window = minLength;
    this.reservation = reservation;
  }

  @Override
  public int done() {
    return edges.isEmpty() ? finder.done() : edges.element().start();
  }

  @Override
  public void advance(LiveRows live, List<MatchedInterval> page) {
    if (edges.isEmpty()) {
      edges.addAll(finder.next(live));
    }
    while (!edges.isEmpty() && page.size() < PAGE) {
      Edge edge = edges.remove();
      int all = live.candidates(edge.rows());
      live.charge(
          1
              + Math.max(
                  all - live.candidates(edge.withLeft()), all - live.candidates(edge.withRight())));
      begin(live, edge);
      end(live, edge, page);
    }
  }

  /**
   * Opens the MEMs that begin with a window. The rows that go on to the left are in the same order
   * as those of the longer string, so each of the others is where the two lists stop agreeing.
   */
  private void begin(LiveRows live, Edge edge) {
    int longer = live.candidates(edge.withLeft());
    int beginning = live.candidates(edge.rows()) - longer;
    IntConsumer opener =
        position -> {
          reservation.add(MatchedInterval.BYTES);
          open.put(position - edge.start(), edge.start());
        };
    for (int found = 0, agreed = 0; found < beginning; found++) {
      agreed = agreeing(live, edge, found, agreed, longer);
      if (agreed == longer) {
        live.forEach(edge.rows(), longer + found, opener);
        return;
      }
      int position = live.position(edge.rows(), agreed + found);
      if (live.holds(position)) {
        opener.accept(position);
      }
      live.context().monitor().worked(1);
    }
  }

  /**
   * Returns how many rows of the longer string agree with the window's after {@code shift} others.
   */
  private static int agreeing(LiveRows live, Edge edge, int shift, int known, int most) {
    int low = known;
    int high = most;
    // The last row is tried first: in a run of one symbol all agree.
    for (int probe = most; low < high; probe = (low + high + 1) >>> 1) {
      if (live.position(edge.withLeft(), probe - 1) + 1
          == live.position(edge.rows(), probe - 1 + shift)) {
        low = probe;
      } else {
        high = probe - 1;
      }
    }
    return low;
  }

  private void end(LiveRows live, Edge edge, List<MatchedInterval> page) {
    int first = page.size();
    IntConsumer closer =
        position -> {
          int diagonal = position - edge.start();
          Integer start = open.remove(diagonal);
          if (start == null) {
            throw live.context()
                .live()
                .shard()
                .damaged("has positions that contradict its searches");
          }
          reservation.add(-MatchedInterval.BYTES);
          page.add(
              new MatchedInterval(
                  shard,
                  start,
                  edge.start() + window,
                  RowRange.EMPTY,
                  1,
                  new int[] {diagonal + start}));
        };
    if (RowRange.size(edge.withRight()) <= 0) {
      live.forEach(edge.rows(), 0, closer);
    } else {
      live.forEach(
          RowRange.of(RowRange.start(edge.rows()), RowRange.start(edge.withRight())), 0, closer);
      live.forEach(
          RowRange.of(RowRange.end(edge.withRight()), RowRange.end(edge.rows())), 0, closer);
    }
    page.subList(first, page.size())
        .sort(
            Comparator.comparingInt(MatchedInterval::position)
                .thenComparingInt(MatchedInterval::start));
  }
}
