package dev.suffixd.succinct;

/**
 * Many ranks in {@link CompressedBits}, for one thread. Whether a block is uniform, coded or raw
 * cannot be predicted, so the queries are sorted into those kinds without a branch, and each pass
 * is a short loop in which the work of neighbouring queries overlaps.
 */
final class CompressedLanes {
  private final CompressedBits bits;
  private final long[] found;

  /** Of the queries whose block has a number: which one, and its class and index in the block. */
  private final int[] queries;

  private final int[] blocks;
  private final long[] numbers;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading pass.
  private int loaded;

  CompressedLanes(CompressedBits bits, int capacity) {
    this.bits = bits;
    this.found = new long[capacity];
    this.queries = new int[capacity];
    this.blocks = new int[capacity];
    this.numbers = new long[capacity];
  }

  /** Returns each position's {@link Bitmap#bitAndRank}, in an array that the next call reuses. */
  long[] bitsAndRanks(long[] positions, int count) {
    loaded = bits.touchRecords(positions, count);
    int mixed = answerUniform(positions, count);
    readNumbers(mixed);
    decode(answerRaw(mixed));
    return found;
  }

  /**
   * Answers the queries in blocks of all zeros or all ones. For each other query, records where its
   * block's number starts.
   */
  private int answerUniform(long[] positions, int count) {
    int mixed = 0;
    for (int i = 0; i < count; i++) {
      long block = positions[i] / BlockCode.BITS;
      int index = (int) (positions[i] - block * BlockCode.BITS);
      int ones = bits.classOf(block);
      int sums = bits.sumsInHalf(block);
      int full = -((ones + 1) >>> 6);
      found[i] = (bits.onesBefore(block, sums) << 1) + ((index << 1 | 1) & full);
      queries[mixed] = i;
      blocks[mixed] = ones << 6 | index;
      numbers[mixed] = bits.numberStart(block, sums);
      mixed += -BlockCode.width(ones) >>> 31;
    }
    return mixed;
  }

  private void readNumbers(int count) {
    for (int i = 0; i < count; i++) {
      numbers[i] = bits.number(blocks[i] >>> 6, numbers[i]);
    }
  }

  private int answerRaw(int count) {
    int coded = 0;
    for (int i = 0; i < count; i++) {
      int query = queries[i];
      int block = blocks[i];
      long number = numbers[i];
      int isCoded = (BlockCode.width(block >>> 6) - BlockCode.BITS) >>> 31;
      found[query] += BlockCode.rawBitAndRank(number, block & 63) & (isCoded - 1);
      queries[coded] = query;
      blocks[coded] = block;
      numbers[coded] = number;
      coded += isCoded;
    }
    return coded;
  }

  private void decode(int count) {
    for (int i = 0; i < count; i++) {
      found[queries[i]] += BlockCode.codedBitAndRank(blocks[i] >>> 6, numbers[i], blocks[i] & 63);
    }
  }
}
