package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;

/** Entropy-compressed bits as the digits of a binary tree. */
record CompressedDigits(CompressedBits bits) implements Digits {
  @Override
  public long rank(long position, int digit) {
    return Bitmap.count(digit, position, bits.rank(position));
  }

  @Override
  public long digitAndRank(long position) {
    return digitAndRank(position, bits.bitAndRank(position));
  }

  private static long digitAndRank(long position, long bitAndRank) {
    int bit = (int) bitAndRank & 1;
    return Bitmap.count(bit, position, bitAndRank >>> 1) << 2 | bit;
  }

  @Override
  public long select(long rank, int digit) {
    return bits.select(rank, digit);
  }

  @Override
  public int touchSelect(long rank, int digit) {
    return bits.touchSelect(rank, digit);
  }

  @Override
  public Batch batch(int capacity) {
    CompressedLanes lanes = new CompressedLanes(bits, capacity);
    return new Batch() {
      @Override
      public void ranks(long[] lows, long[] highs, int[] codes, int count) {
        ranks(lows, codes, count);
        ranks(highs, codes, count);
      }

      private void ranks(long[] positions, int[] codes, int count) {
        long[] found = lanes.bitsAndRanks(positions, count);
        for (int i = 0; i < count; i++) {
          positions[i] = Bitmap.count(codes[i] & 1, positions[i], found[i] >>> 1);
        }
      }

      @Override
      public void digitsAndRanks(long[] positions, int count) {
        long[] found = lanes.bitsAndRanks(positions, count);
        for (int i = 0; i < count; i++) {
          positions[i] = digitAndRank(positions[i], found[i]);
        }
      }
    };
  }

  @Override
  public MemorySegment segment() {
    return bits.segment();
  }
}
