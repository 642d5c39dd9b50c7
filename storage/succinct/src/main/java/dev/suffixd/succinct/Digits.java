package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;

/** What a {@link WaveletTree} needs of the sequence that holds its nodes' digits. */
interface Digits {
  /** Returns how often {@code digit} occurs before {@code position}. */
  long rank(long position, int digit);

  /** Returns the digit at {@code position} in the lowest two bits, and its rank above them. */
  long digitAndRank(long position);

  /** Returns the position of the {@code digit} that has {@code rank} others before it. */
  long select(long rank, int digit);

  /** Prefetches what a select will read first, and returns a meaningless part of it. */
  int touchSelect(long rank, int digit);

  /**
   * Moves {@code count} values, from the index {@code at} on, by the digits from a position on. A
   * value whose digit is d goes to {@code to[next[d]++]}.
   */
  default void distribute(long position, int count, int[] from, int at, int[] to, int[] next) {
    for (int i = 0; i < count; i++) {
      to[next[(int) digitAndRank(position + i) & 3]++] = from[at + i];
    }
  }

  /** Returns a batch for up to {@code capacity} ranks at once. */
  Batch batch(int capacity);

  /** Returns the bytes that it is read from. */
  MemorySegment segment();

  /** Many ranks whose cache misses overlap. For one thread. */
  interface Batch {
    /** Replaces both ends of each range by the rank there of the first digit of its code. */
    void ranks(long[] lows, long[] highs, int[] codes, int count);

    /** Replaces each position by its {@link #digitAndRank}. */
    void digitsAndRanks(long[] positions, int count);
  }
}
