package dev.suffixd.shard.tree;

import dev.suffixd.shard.index.SuffixArray;

/** Searches rows that share their first {@code depth} symbols by the symbol that follows. */
public final class SymbolSearch {
  private SymbolSearch() {}

  /** Returns the first row of {@code [from, to)} whose symbol is above one, or {@code to}. */
  public static int firstAbove(SuffixArray array, int from, int to, int depth, long symbol) {
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (array.symbol(middle, depth) > symbol) {
        to = middle;
      } else {
        from = middle + 1;
      }
    }
    return from;
  }

  /** The same in O(log d) reads, for an answer that is d rows after {@code from}. */
  public static int gallopAbove(SuffixArray array, int from, int to, int depth, long symbol) {
    for (long step = 1; step <= to - from; step *= 2) {
      int probe = (int) (from + step - 1);
      if (array.symbol(probe, depth) > symbol) {
        return firstAbove(array, from, probe, depth, symbol);
      }
      from = probe + 1;
    }
    return firstAbove(array, from, to, depth, symbol);
  }
}
