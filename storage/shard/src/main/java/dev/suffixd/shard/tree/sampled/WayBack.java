package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import java.util.Arrays;
import java.util.function.IntFunction;

/** A backward search from some rows, over the first links of a chain (Ocker, Lemma 5). */
record WayBack(LinkChain chain, int links, long rows) {
  /** Runs {@code count} backward searches in lockstep, and returns the rows where each ends. */
  static long[] follow(LinkedSuffixArray array, int count, IntFunction<WayBack> way) {
    WayBack[] ways = new WayBack[count];
    Arrays.setAll(ways, way);
    long[] ranges = new long[count];
    Arrays.setAll(ranges, i -> ways[i].rows);
    int[] active = new int[count];
    Arrays.setAll(active, i -> i);
    long[] symbols = new long[count];
    long[] ends = new long[count];
    for (int done = 0; count > 0; done++) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        WayBack own = ways[active[i]];
        if (done == own.links || RowRange.size(ranges[i]) <= 0) {
          ends[active[i]] = ranges[i];
        } else {
          symbols[left] = own.chain.symbol(own.links - 1 - done);
          ranges[left] = ranges[i];
          active[left++] = active[i];
        }
      }
      count = left;
      array.prepend(ranges, symbols, count);
    }
    return ends;
  }
}
