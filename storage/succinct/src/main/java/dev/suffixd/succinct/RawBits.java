package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Bits from the lowest up, with no counts and 16 spare bytes. */
record RawBits(MemorySegment segment, long length) {
  static RawBits allocate(long length, Arena arena) {
    return new RawBits(arena.allocate(bytes(length), Long.BYTES), length);
  }

  static long bytes(long length) {
    return ((length >>> 6) + 2) * Long.BYTES;
  }

  /** Returns the 64 bits from a position up to the length on. */
  long word(long position) {
    long offset = (position >>> 6) * Long.BYTES;
    return segment.get(LONG, offset) >>> position
        | segment.get(LONG, offset + Long.BYTES) << 1 << ~position;
  }

  /** Sets the ones of {@code word} from a position on. */
  void put(long position, long word) {
    or(position >>> 6, word << position);
    or((position >>> 6) + 1, word >>> 1 >>> ~position);
  }

  /** Sets the bit at a position, if {@code bit} is 1. */
  void putBit(long position, long bit) {
    or(position >>> 6, bit << position);
  }

  private void or(long index, long word) {
    segment.set(LONG, index * Long.BYTES, segment.get(LONG, index * Long.BYTES) | word);
  }
}
