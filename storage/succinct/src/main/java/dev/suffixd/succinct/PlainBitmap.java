package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** {@link RankedBits} as a {@link Bitmap}. */
record PlainBitmap(RankedBits bits) implements Bitmap {
  /** Copies bits, and leaves {@code header} bytes before them in the result. */
  static MemorySegment write(RawBits raw, long header, Arena arena) {
    MemorySegment out = arena.allocate(header + RankedBits.bytes(raw.length()), Bits.LINE);
    RankedBits.Builder builder = new RankedBits.Builder(raw.length(), out.asSlice(header));
    for (long start = 0; start < raw.length(); start += Long.SIZE) {
      for (long word = raw.word(start); word != 0; word &= word - 1) {
        builder.flip(start + Long.numberOfTrailingZeros(word));
      }
    }
    builder.build();
    return out;
  }

  @Override
  public long rank(long position) {
    return bits.rank(position);
  }

  @Override
  public long bitAndRank(long position) {
    return bits.rank(position) << 1 | (bits.get(position) ? 1 : 0);
  }

  @Override
  public long select(long rank, int bit) {
    return bit == 1 ? bits.select(rank) : bits.selectZero(rank);
  }

  @Override
  public int touch(long[] positions, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += positions[i] < bits.length() && bits.get(positions[i]) ? 1 : 0;
    }
    return sum;
  }

  @Override
  public MemorySegment segment() {
    return bits.segment();
  }
}
