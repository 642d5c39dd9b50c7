package dev.suffixd.succinct;

/**
 * Follows the excess through one word of parentheses, a byte at a time by table. The word is read
 * from its lowest bit; a one opens, and a zero closes and so drops the excess.
 */
final class Drops {
  /** For each byte, the most that a prefix of it drops. */
  private static final byte[] DEEPEST = new byte[256];

  /** For each byte and drop from 1 to 8, the bits in the first prefix that drops so far. */
  private static final byte[] FIRST = new byte[256 * Byte.SIZE];

  static {
    for (int value = 0; value < 256; value++) {
      int drop = 0;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        drop += 1 - 2 * (value >>> bit & 1);
        if (drop > DEEPEST[value]) {
          DEEPEST[value] = (byte) drop;
          FIRST[value * Byte.SIZE + drop - 1] = (byte) (bit + 1);
        }
      }
    }
  }

  private Drops() {}

  /** Returns the bits in the first prefix that drops by {@code drop >= 1}, or 0 if none does. */
  static int first(long word, long drop) {
    if (drop > Long.bitCount(~word)) {
      return 0;
    }
    int left = (int) drop;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      int value = (int) (word >>> shift) & 255;
      if (left <= DEEPEST[value]) {
        return shift + FIRST[value * Byte.SIZE + left - 1];
      }
      left += 2 * Integer.bitCount(value) - Byte.SIZE;
    }
    return 0;
  }

  /** Returns the most that a prefix drops, which is 0 for the empty one. */
  static int deepest(long word) {
    int deepest = 0;
    int drop = 0;
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      int value = (int) (word >>> shift) & 255;
      int beyond = drop + DEEPEST[value] - deepest;
      deepest += beyond & ~(beyond >> 31); // A maximum that cannot become a branch.
      drop += Byte.SIZE - 2 * Integer.bitCount(value);
    }
    return deepest;
  }
}
