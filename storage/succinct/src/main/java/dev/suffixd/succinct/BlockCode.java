package dev.suffixd.succinct;

import java.util.Arrays;

/**
 * Numbers the blocks of 63 bits that have the same count of ones, their <em>class</em>.
 *
 * <p>Blocks are ordered by the ones in their low part, then by their high part's number, then by
 * their low part's; the parts have 32 and 31 bits, and are split once more in the same way into
 * pieces of at most 16, which are in numerical order. So decoding is three short searches, three
 * divisions and four table reads, and not a step for each bit.
 *
 * <p>A block of mostly ones has the number of its complement. A class near one half would save
 * under 6 bits, so its blocks stand for themselves.
 */
final class BlockCode {
  static final int BITS = 63;
  static final long FULL = Long.MAX_VALUE;

  private static final int MOST_CODED = 23;
  private static final int HALF = 32;
  private static final int PIECE = 16;
  private static final int ROW = 32;

  private static final long[][] CHOOSE = binomials();
  private static final long[] HALVES = CHOOSE[HALF];
  private static final long[] PIECES = CHOOSE[PIECE];

  /** For each class and each count of ones in the low part, the first number with that count. */
  private static final long[] BLOCK_SPLITS = splits(HALF, BITS - HALF);

  private static final long[] LOW_SPLITS = splits(PIECE, PIECE);
  private static final long[] HIGH_SPLITS = splits(PIECE, PIECE - 1);

  private static final int[] CLASS_STARTS = new int[PIECE + 2];
  private static final char[] PIECE_BITS = new char[1 << PIECE];
  private static final char[] PIECE_NUMBERS = new char[1 << PIECE];
  private static final byte[] WIDTHS = new byte[BITS + 1];

  static {
    for (int ones = 0; ones <= PIECE; ones++) {
      CLASS_STARTS[ones + 1] = CLASS_STARTS[ones] + (int) PIECES[ones];
    }
    int[] seen = new int[PIECE + 1];
    for (int piece = 0; piece < 1 << PIECE; piece++) {
      int ones = Integer.bitCount(piece);
      PIECE_NUMBERS[piece] = (char) seen[ones];
      PIECE_BITS[CLASS_STARTS[ones] + seen[ones]++] = (char) piece;
    }
    for (int ones = 0; ones <= BITS; ones++) {
      boolean coded = Math.min(ones, BITS - ones) <= MOST_CODED;
      WIDTHS[ones] = (byte) (coded ? PackedArray.widthOf(CHOOSE[BITS][ones] - 1) : BITS);
    }
  }

  private BlockCode() {}

  /** Returns the bits of a number in a class. */
  static int width(int ones) {
    return WIDTHS[ones];
  }

  static long encode(long block) {
    if (width(Long.bitCount(block)) == BITS) {
      return block;
    }
    long sparse = Long.bitCount(block) > MOST_CODED ? block ^ FULL : block;
    int low = Integer.bitCount((int) sparse);
    return BLOCK_SPLITS[Long.bitCount(sparse) * ROW + low]
        + encodeHalf(HIGH_SPLITS, (int) (sparse >>> HALF)) * HALVES[low]
        + encodeHalf(LOW_SPLITS, (int) sparse);
  }

  private static long encodeHalf(long[] splits, int half) {
    int low = Integer.bitCount(half & 0xFFFF);
    return splits[Integer.bitCount(half) * ROW + low]
        + PIECE_NUMBERS[half >>> PIECE] * PIECES[low]
        + PIECE_NUMBERS[half & 0xFFFF];
  }

  static long decode(int ones, long number) {
    int fewer = Math.min(ones, BITS - ones);
    if (fewer > MOST_CODED) {
      return number;
    }
    int low = split(BLOCK_SPLITS, fewer, number);
    long rest = number - BLOCK_SPLITS[fewer * ROW + low];
    long high = rest / HALVES[low];
    long sparse =
        decodeHalf(HIGH_SPLITS, fewer - low, high) << HALF
            | decodeHalf(LOW_SPLITS, low, rest - high * HALVES[low]);
    return sparse ^ ((long) (MOST_CODED - ones) >> 63 & FULL);
  }

  private static long decodeHalf(long[] splits, int ones, long number) {
    int low = split(splits, ones, number);
    int rest = (int) (number - splits[ones * ROW + low]);
    int choices = (int) PIECES[low];
    int high = rest / choices;
    return (long) PIECE_BITS[CLASS_STARTS[ones - low] + high] << PIECE
        | PIECE_BITS[CLASS_STARTS[low] + rest - high * choices];
  }

  /** Returns the ones in the low part, by a binary search without branches. */
  private static int split(long[] splits, int ones, long number) {
    int at = ones * ROW;
    for (int step = ROW / 2; step > 0; step >>>= 1) {
      at += step & ~(int) ((number - splits[at + step]) >> 63);
    }
    return at & (ROW - 1);
  }

  private static long[] splits(int lowBits, int highBits) {
    long[] splits = new long[(MOST_CODED + 1) * ROW];
    Arrays.fill(splits, Long.MAX_VALUE);
    for (int ones = 0; ones <= MOST_CODED; ones++) {
      long first = 0;
      for (int low = 0; low <= Math.min(ones, lowBits); low++) {
        splits[ones * ROW + low] = first;
        first += CHOOSE[lowBits][low] * CHOOSE[highBits][ones - low];
      }
    }
    return splits;
  }

  private static long[][] binomials() {
    long[][] choose = new long[BITS + 1][BITS + 1];
    for (int n = 0; n <= BITS; n++) {
      choose[n][0] = 1;
      for (int k = 1; k <= n; k++) {
        choose[n][k] = choose[n - 1][k - 1] + choose[n - 1][k];
      }
    }
    return choose;
  }
}
