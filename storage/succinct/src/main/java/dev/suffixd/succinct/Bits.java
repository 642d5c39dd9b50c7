package dev.suffixd.succinct;

/** Word arithmetic that the structures share. */
final class Bits {
  /** The bytes in a cache line. */
  static final int LINE = 64;

  private Bits() {}

  /** Returns a word with the lowest {@code count % 64} bits set. */
  static long below(long count) {
    return ~(-1L << count);
  }

  /** Returns the place of the one that has {@code rank} ones below it. */
  static int select(long word, int rank) {
    return Long.numberOfTrailingZeros(Long.expand(1L << rank, word));
  }

  /** Returns the binary logarithm rounded down, and -1 for 0. */
  static int log(long value) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(value);
  }

  /** Rounds up to whole cache lines. */
  static long wholeLines(long bytes) {
    return (bytes + LINE - 1) & -LINE;
  }
}
