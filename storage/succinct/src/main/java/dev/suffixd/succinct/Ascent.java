package dev.suffixd.succinct;

import java.util.function.IntUnaryOperator;

/**
 * Takes many places of a {@link WaveletTree} up to its root in step. A level is one pass that only
 * loads, so that the cache misses overlap, and one that selects.
 */
final class Ascent {
  private final QuadVector digits;
  private final long[] shifts;
  private final int[] nodeEdges;
  private final long[] ranks;
  private final int[] edges;
  private final int[] queries;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading pass.
  private int loaded;

  Ascent(QuadVector digits, long[] shifts, int[] nodeEdges, int count) {
    this.digits = digits;
    this.shifts = shifts;
    this.nodeEdges = nodeEdges;
    this.ranks = new long[count];
    this.edges = new int[count];
    this.queries = new int[count];
  }

  /** Replaces places by positions, given the edge to each place's leaf. */
  void run(int[] places, IntUnaryOperator leafEdge) {
    int active = 0;
    for (int i = 0; i < ranks.length; i++) {
      active = enter(active, i, places[i], leafEdge.applyAsInt(places[i]));
    }
    while (active > 0) {
      load(active);
      active = climb(places, active);
    }
  }

  /** Drops a query that is at the root without a branch, since that cannot be predicted. */
  private int enter(int lane, int query, long position, int edge) {
    ranks[lane] = position - shifts[edge & ~(edge >> 31)];
    edges[lane] = edge;
    queries[lane] = query;
    return lane + (~edge >>> 31);
  }

  private void load(int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += digits.touchSelect(ranks[i], edges[i] & 3);
    }
    loaded = sum;
  }

  private int climb(int[] places, int count) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      long position = digits.select(ranks[i], edges[i] & 3);
      places[queries[i]] = (int) position;
      active = enter(active, queries[i], position, nodeEdges[edges[i] >>> 2]);
    }
    return active;
  }
}
