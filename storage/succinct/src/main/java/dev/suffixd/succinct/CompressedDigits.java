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
    long found = bits.bitAndRank(position);
    int bit = (int) found & 1;
    return Bitmap.count(bit, position, found >>> 1) << 2 | bit;
  }

  @Override
  public long select(long rank, int digit) {
    return bits.select(rank, digit);
  }

  @Override
  public int touch(long[] positions, int count) {
    return bits.touch(positions, count);
  }

  @Override
  public int touchSelect(long rank, int digit) {
    return bits.touchSelect(rank, digit);
  }

  @Override
  public void ranks(long[] positions, int[] codes, int count) {
    for (int i = 0; i < count; i++) {
      positions[i] = rank(positions[i], codes[i] & 1);
    }
  }

  @Override
  public void digitsAndRanks(long[] positions, int count) {
    for (int i = 0; i < count; i++) {
      positions[i] = digitAndRank(positions[i]);
    }
  }

  @Override
  public MemorySegment segment() {
    return bits.segment();
  }
}
