package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/**
 * A {@link SuffixTree} that can also find a child by trying each in turn, as a baseline for
 * benchmarks.
 */
@Internal
public interface ScanningTree {
  /** Returns what {@link SuffixTree#child} does, in time linear in the alphabet. */
  long childByScan(long node, long symbol);
}
