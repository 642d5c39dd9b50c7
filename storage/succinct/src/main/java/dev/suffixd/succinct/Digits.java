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

  /** Loads what ranks at the positions will read, and returns a meaningless sum. */
  int touch(long[] positions, int count);

  /** Loads what a select will read first, and returns a meaningless part of it. */
  int touchSelect(long rank, int digit);

  /** Replaces each position by the rank there of the lowest digit of its code. */
  void ranks(long[] positions, int[] codes, int count);

  /** Replaces each position by its {@link #digitAndRank}. */
  void digitsAndRanks(long[] positions, int count);

  /** Returns the bytes that it is read from. */
  MemorySegment segment();
}
