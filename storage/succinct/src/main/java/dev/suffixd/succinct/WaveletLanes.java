package dev.suffixd.succinct;

import java.util.Arrays;

/**
 * Runs many queries of a {@link WaveletTree} level by level, for one thread.
 *
 * <p>A level ranks all queries' digits as one batch, and then follows the edges. That pass drops
 * finished queries without a branch, since which of them finish cannot be predicted.
 */
final class WaveletLanes implements Wavelet.Batch {

  private final BlockTrees trees;
  private final Digits.Batch digits;
  private final long[] lows;
  private final long[] highs;
  private final int[] nodes;
  private final int[] codes;
  private final int[] queries;

  /** The queries whose ends lie in two blocks, and the end that is left for later. */
  private final long[] straddling;

  private int straddles;

  WaveletLanes(BlockTrees trees, Digits digits, int capacity) {
    this.trees = trees;
    this.digits = digits.batch(capacity);
    this.lows = new long[capacity];
    this.highs = new long[capacity];
    this.nodes = new int[capacity];
    this.codes = new int[capacity];
    this.queries = new int[capacity];
    this.straddling = new long[capacity];
  }

  /**
   * Two ends in one block share their way down. Otherwise the second end gets a round of its own.
   */
  @Override
  public void places(int[] symbols, int[] from, int[] to, int count) {
    straddles = 0;
    int active = 0;
    for (int i = 0; i < count; i++) {
      int low = from[i];
      int high = to[i];
      int apart = -((low ^ high) >>> trees.blockShift) >> 31;
      straddling[straddles] = (long) i << 32 | high;
      straddles -= apart;
      active = enter(active, i, symbols[i], low, high + ((low - high) & apart), from, to);
    }
    descend(from, to, active);
    active = 0;
    for (int i = 0; i < straddles; i++) {
      int query = (int) (straddling[i] >>> 32);
      int high = (int) straddling[i];
      active = enter(active, query, symbols[query], high, high, to, to);
    }
    descend(to, to, active);
  }

  /** Answers a query whose block lacks its symbol, and gives any other the next lane. */
  private int enter(int lane, int query, int symbol, int low, int high, int[] from, int[] to) {
    int block = low >>> trees.blockShift;
    long leaf = trees.leaf(symbol, block);
    if ((int) leaf == 0) {
      from[query] = (int) (leaf >>> 32);
      to[query] = (int) (leaf >>> 32);
      return lane;
    }
    lows[lane] = low;
    highs[lane] = high;
    nodes[lane] = block;
    codes[lane] = (int) leaf;
    queries[lane] = query;
    return lane + 1;
  }

  private void descend(int[] from, int[] to, int active) {
    while (active > 0) {
      digits.ranks(lows, highs, codes, active);
      active = followCodes(from, to, active);
    }
  }

  private int followCodes(int[] from, int[] to, int count) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      int code = codes[i];
      int query = queries[i];
      long edge = trees.edge(node, trees.digit(code));
      long low = BlockTrees.shift(edge) + lows[i];
      long high = BlockTrees.shift(edge) + highs[i];
      int rest = code >>> trees.bits;
      from[query] = (int) low;
      to[query] = (int) high;
      lows[active] = low;
      highs[active] = high;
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
      enterRoot(i, positions[i], i);
    }
    for (int active = count; active > 0; ) {

      digits.digitsAndRanks(lows, active);
      active = followDigits(positions, symbols, active);
    }
  }

  /** Reads the edges first and in a loop of their own, so that their cache misses overlap too. */
  private int followDigits(int[] positions, int[] symbols, int count) {
    long[] edges = highs;
    for (int i = 0; i < count; i++) {
      edges[i] = trees.edge(nodes[i], (int) lows[i] & 3);
    }
    int active = 0;
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      int query = queries[i];
      long found = lows[i];
      long edge = edges[i];
      long position = BlockTrees.shift(edge) + (found >>> 2);
      positions[query] = (int) position;
      symbols[query] = BlockTrees.symbol(edge);
      lows[active] = position;
      nodes[active] = BlockTrees.child(node, edge);
      queries[active] = query;
      active += BlockTrees.continues(edge);
    }
    return active;
  }

  /**
   * A chain that reaches a symbol starts its next descent at once, whatever level the others are
   * at. Its query is the place of its next step in {@code out}.
   */
  @Override
  public void chains(int[] positions, int[] starts, int count, long[] out) {
    int[] ends = Arrays.copyOfRange(starts, 1, count + 1);
    for (int i = 0; i < count; i++) {
      enterRoot(i, positions[i], starts[i]);
    }
    for (int active = count; active > 0; active = dropEnded(ends, active)) {
      for (int levels = fewestSteps(ends, active); levels > 0; levels--) {
        digits.digitsAndRanks(lows, active);
        followChains(out, active);
      }
    }
  }

  private void enterRoot(int lane, int position, int query) {
    lows[lane] = position;
    nodes[lane] = position >>> trees.blockShift;
    queries[lane] = query;
  }

  /** A step takes at least one level, so no chain ends in fewer levels than this. */
  private int fewestSteps(int[] ends, int count) {
    int fewest = Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      fewest = Math.min(fewest, ends[i] - queries[i]);
    }
    return fewest;
  }

  private void followChains(long[] out, int count) {
    for (int i = 0; i < count; i++) {
      int node = nodes[i];
      long found = lows[i];
      long edge = trees.edge(node, (int) found & 3);
      long position = BlockTrees.shift(edge) + (found >>> 2);
      int deeper = -BlockTrees.continues(edge);
      int root = (int) (position >>> trees.blockShift);
      out[queries[i]] = (long) BlockTrees.symbol(edge) << 32 | position;
      queries[i] += 1 + deeper;
      lows[i] = position;
      nodes[i] = root + ((BlockTrees.child(node, edge) - root) & deeper);
    }
  }

  private int dropEnded(int[] ends, int count) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      int query = queries[i];
      int end = ends[i];
      lows[active] = lows[i];
      nodes[active] = nodes[i];
      queries[active] = query;
      ends[active] = end;
      active += (query - end) >>> 31;
    }
    return active;
  }
}
