package dev.suffixd.succinct;

/**
 * Runs many queries of a {@link WaveletTree} level by level, for one thread.
 *
 * <p>A level is three passes. The first only loads each query's digits, so that the cache misses
 * overlap. The second ranks. The third follows the edges, and drops finished queries without a
 * branch, since which of them finish cannot be predicted.
 */
final class WaveletLanes implements Wavelet.Batch {
  private final BlockTrees trees;
  private final Digits digits;
  private final long[] lanes;
  private final int[] nodes;
  private final int[] codes;
  private final int[] queries;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading passes.
  private int loaded;

  WaveletLanes(BlockTrees trees, Digits digits, int capacity) {
    this.trees = trees;
    this.digits = digits;
    this.lanes = new long[capacity];
    this.nodes = new int[capacity];
    this.codes = new int[capacity];
    this.queries = new int[capacity];
  }

  @Override
  public void places(int[] symbols, int[] from, int[] to, int count) {
    places(symbols, from, count);
    places(symbols, to, count);
  }

  private void places(int[] symbols, int[] positions, int count) {
    for (int active = findCodes(symbols, positions, count); active > 0; ) {
      loaded = digits.touch(lanes, active);
      digits.ranks(lanes, codes, active);
      active = followCodes(positions, active);
    }
  }

  /** Answers the queries whose block lacks their symbol, and gives the others a lane. */
  private int findCodes(int[] symbols, int[] positions, int count) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      int block = position >>> trees.blockShift;
      long leaf = trees.leaf(symbols[i], block);
      positions[i] = (int) (leaf >>> 32);
      lanes[active] = position;
      nodes[active] = block;
      codes[active] = (int) leaf;
      queries[active] = i;
      if ((int) leaf != 0) {
        active++;
      }
    }
    return active;
  }

  private int followCodes(int[] positions, int count) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      int code = codes[i];
      int query = queries[i];
      long edge = trees.edge(node, trees.digit(code));
      long position = BlockTrees.shift(edge) + lanes[i];
      int rest = code >>> trees.bits;
      positions[query] = (int) position;
      lanes[active] = position;
      nodes[active] = BlockTrees.child(node, edge);
      codes[active] = rest;
      queries[active] = query;
      active += (1 - rest) >>> 31;
    }
    return active;
  }

  @Override
  public void symbolsAndPlaces(int[] positions, int[] symbols, int count) {
    for (int i = 0; i < count; i++) {
      lanes[i] = positions[i];
      nodes[i] = positions[i] >>> trees.blockShift;
      queries[i] = i;
    }
    for (int active = count; active > 0; ) {
      loaded = digits.touch(lanes, active);
      digits.digitsAndRanks(lanes, active);
      active = followDigits(positions, symbols, active);
    }
  }

  private int followDigits(int[] positions, int[] symbols, int count) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      int query = queries[i];
      long found = lanes[i];
      long edge = trees.edge(node, (int) found & 3);
      long position = BlockTrees.shift(edge) + (found >>> 2);
      positions[query] = (int) position;
      symbols[query] = BlockTrees.symbol(edge);
      lanes[active] = position;
      nodes[active] = BlockTrees.child(node, edge);
      queries[active] = query;
      active += BlockTrees.continues(edge);
    }
    return active;
  }
}
