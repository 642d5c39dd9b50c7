package dev.suffixd.succinct;

import java.util.Arrays;

/**
 * Maps many places of a {@link WaveletTree} to their positions in lockstep. It first follows their
 * codes down the tree to find the edges. It then selects level by level from the deepest. A
 * prefetch pass precedes each level, so that the cache misses overlap.
 */
final class Ascent {
  private static final int LANES = 256;

  private final BlockTrees trees;
  private final Digits digits;
  private final int[] nodes;
  private final int[] codes;
  private final long[] positions;
  private final long[] ranks;

  /** The steps of all lanes, level after level: an edge's shift and digit, and whose it is. */
  private long[] steps;

  private int[] lanes;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading pass.
  private int loaded;

  Ascent(BlockTrees trees, Digits digits, int count) {
    int capacity = Math.min(LANES, count);
    this.trees = trees;
    this.digits = digits;
    this.nodes = new int[capacity];
    this.codes = new int[capacity];
    this.positions = new long[capacity];
    this.ranks = new long[capacity];
    this.steps = new long[2 * capacity];
    this.lanes = new int[2 * capacity];
  }

  void run(int[] places, int count) {
    for (int first = 0; first < count; first += LANES) {
      int size = Math.min(LANES, count - first);
      for (int i = 0; i < size; i++) {
        int leaf = trees.leafOf(places[first + i]);
        nodes[i] = leaf % trees.blocks;
        codes[i] = (int) trees.leaf(leaf);
        positions[i] = places[first + i];
        lanes[i] = i;
      }
      climb(0, size);
      for (int i = 0; i < size; i++) {
        places[first + i] = (int) positions[i];
      }
    }
  }

  /** Takes one level's steps, after those below. It recurses once for each digit of a code. */
  private void climb(int from, int to) {
    if (lanes.length < 2 * to - from) {
      lanes = Arrays.copyOf(lanes, 2 * to);
      steps = Arrays.copyOf(steps, 2 * to);
    }
    int end = descend(from, to);
    if (end > to) {
      climb(to, end);
    }
    int sum = 0;
    for (int i = from; i < to; i++) {
      ranks[i - from] = positions[lanes[i]] - (steps[i] >> 2);
      sum += digits.touchSelect(ranks[i - from], (int) steps[i] & 3);
    }
    loaded = sum;
    for (int i = from; i < to; i++) {
      positions[lanes[i]] = digits.select(ranks[i - from], (int) steps[i] & 3);
    }
  }

  /** Finds one level's steps, lists the lanes of the next after them, and returns its end. */
  private int descend(int from, int to) {
    int end = to;
    for (int i = from; i < to; i++) {
      int lane = lanes[i];
      int digit = trees.digit(codes[lane]);
      long edge = trees.edge(nodes[lane], digit);
      steps[i] = BlockTrees.shift(edge) << 2 | digit;
      nodes[lane] = BlockTrees.child(nodes[lane], edge);
      codes[lane] >>>= trees.bits;
      lanes[end] = lane;
      end += (1 - codes[lane]) >>> 31;
    }
    return end;
  }
}
