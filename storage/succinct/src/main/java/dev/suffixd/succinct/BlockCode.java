package dev.suffixd.succinct;

import java.util.Arrays;
import java.util.stream.LongStream;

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

  /** The same for the low part, and from row {@link #HIGH_ROWS} on for the high part. */
  private static final long[] HALF_SPLITS =
      LongStream.concat(
              LongStream.of(splits(PIECE, PIECE)), LongStream.of(splits(PIECE, PIECE - 1)))
          .toArray();

  private static final int HIGH_ROWS = MOST_CODED + 1;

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
        + encodeHalf(HIGH_ROWS, (int) (sparse >>> HALF)) * HALVES[low]
        + encodeHalf(0, (int) sparse);
  }

  private static long encodeHalf(int rows, int half) {
    int low = Integer.bitCount(half & 0xFFFF);
    return HALF_SPLITS[(rows + Integer.bitCount(half)) * ROW + low]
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
        decodeHalf(HIGH_ROWS, fewer - low, high) << HALF
            | decodeHalf(0, low, rest - high * HALVES[low]);
    return sparse ^ ((long) (MOST_CODED - ones) >> 63 & FULL);
  }

  /** Returns a block's bit at an index in the lowest bit, and above it the ones before it. */
  static int bitAndRank(int ones, long number, int index) {
    return width(ones) == BITS
        ? rawBitAndRank(number, index)
        : codedBitAndRank(ones, number, index);
  }

  static int rawBitAndRank(long block, int index) {
    return Long.bitCount(block & Bits.below(index)) << 1 | ((int) (block >>> index) & 1);
  }

  /** Decodes only the piece that has the bit, with no branch on which one that is. */
  static int codedBitAndRank(int ones, long number, int index) {
    int dense = (MOST_CODED - ones) >> 31;
    int fewer = (ones ^ dense) & BITS;
    int low = split(BLOCK_SPLITS, fewer, number);
    long rest = number - BLOCK_SPLITS[fewer * ROW + low];
    long high = rest / HALVES[low];
    int inHigh = -(index / HALF);
    int halfNumber = (int) ((high & inHigh) | ((rest - high * HALVES[low]) & ~inHigh));
    int halfOnes = low + ((fewer - 2 * low) & inHigh);
    int found = halfBitAndRank(halfOnes, (inHigh & HIGH_ROWS) + halfOnes, halfNumber, index);
    int sparse = found + ((low & inHigh) << 1);
    return sparse + (((index << 1 | 1) - 2 * sparse) & dense);
  }

  private static int halfBitAndRank(int ones, int row, int number, int index) {
    int low = split(HALF_SPLITS, row, number);
    int rest = (int) (number - HALF_SPLITS[row * ROW + low]);
    int choices = (int) PIECES[low];
    int high = rest / choices;
    int inHigh = -(index / PIECE & 1);
    int piece =
        PIECE_BITS[
            CLASS_STARTS[low + ((ones - 2 * low) & inHigh)]
                + ((high & inHigh) | ((rest - high * choices) & ~inHigh))];
    return ((low & inHigh) << 1) + rawBitAndRank(piece, index & (PIECE - 1));
  }

  private static long decodeHalf(int rows, int ones, long number) {
    int low = split(HALF_SPLITS, rows + ones, number);
    int rest = (int) (number - HALF_SPLITS[(rows + ones) * ROW + low]);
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
