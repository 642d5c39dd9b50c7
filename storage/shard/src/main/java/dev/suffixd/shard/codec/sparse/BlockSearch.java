package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.index.SparseIndex;

/**
 * Finds the occurrences that lie wholly inside a block. The tries miss those that do not start the
 * block, which only a pattern shorter than a block has (Kolpakov, Kucherov and Starikovskaya,
 * III-C).
 */
interface BlockSearch {
  /** Adds their number to the counts of some patterns. */
  void count(PackedPatterns patterns, int[] chosen, int[] counts, BatchedMonitor progress);

  /**
   * Gives them from a place on, and tells whether the sink took them all. Places rise, and are less
   * than the text's length plus a block.
   */
  boolean report(
      PackedPatterns patterns,
      int pattern,
      int place,
      SparseIndex.Sink sink,
      BatchedMonitor progress);
}
