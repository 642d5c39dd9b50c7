package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/** A {@link SuffixTree} that can also try a node's children in turn, to measure that against. */
@Internal
public interface ScanningTree {
  /** Returns what {@link SuffixTree#child} does, in time linear in the alphabet. */
  long childByScan(long node, long symbol);
}
