package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;

/** What a binary wavelet structure needs of its bits, whether they are compressed or not. */
interface Bitmap {
  /** Returns the ones in {@code [0, position)}, for a position up to the length. */
  long rank(long position);

  /** Returns the bit at a position in the lowest bit, and above it the ones before it. */
  long bitAndRank(long position);

  /** Returns the position of the {@code bit} that has {@code rank} equal bits before it. */
  long select(long rank, int bit);

  /**
   * Prefetches what ranks at the positions will read, and returns a meaningless sum of the loaded
   * values.
   */
  int touch(long[] positions, int count);

  /** Returns the bytes that it is read from. */
  MemorySegment segment();

  /** Returns how often {@code bit} occurs before a position that has {@code ones} before it. */
  static long count(int bit, long position, long ones) {
    return ones + ((position - 2 * ones) & (bit - 1L));
  }
}
