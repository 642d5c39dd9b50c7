package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.CHAR;
import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * An array of unsigned numbers of 1, 2, 4 or 5 bytes outside the heap, of any length.
 *
 * @param segment the numbers, and then 8 spare bytes unless the width is 4
 * @param length how many there are
 * @param width the bytes of each
 */
public record Longs(MemorySegment segment, long length, int width) {
  /** The width that holds any row or position. */
  public static final int WIDE = 5;

  /** Returns {@code length} zeros. */
  public static Longs allocate(long length, int width, Arena arena) {
    return new Longs(arena.allocate(bytes(length, width), Long.BYTES), length, width);
  }

  /** Returns what {@link #allocate} takes. */
  public static long bytes(long length, int width) {
    return length * width + Long.BYTES;
  }

  /** Returns an element. */
  public long get(long index) {
    return width == Integer.BYTES
        ? Integer.toUnsignedLong(segment.get(INT, index << 2))
        : word(index) & ~(-1L << (8 * width));
  }

  /** Sets an element, and reads nothing: a write then does not wait for its cache line. */
  public void set(long index, long value) {
    long offset = index * width;
    switch (width) {
      case 1 -> segment.set(JAVA_BYTE, offset, (byte) value);
      case 2 -> segment.set(CHAR, offset, (char) value);
      case 4 -> segment.set(INT, offset, (int) value);
      default -> {
        segment.set(INT, offset, (int) value);
        segment.set(JAVA_BYTE, offset + Integer.BYTES, (byte) (value >>> 32));
      }
    }
  }

  /** Returns the 8 bytes from an element on. */
  long word(long index) {
    return segment.get(LONG, index * width);
  }

  /** Returns a view of the elements {@code [from, to)}. */
  Longs slice(long from, long to) {
    return new Longs(segment.asSlice(from * width), to - from, width);
  }

  /** Sets the elements {@code [from, to)} to zero. */
  void clear(long from, long to) {
    segment.asSlice(from * width, (to - from) * width).fill((byte) 0);
  }

  /** Tells whether the {@code count} elements from {@code a} equal those from {@code b}. */
  boolean equal(long a, long b, long count) {
    return MemorySegment.mismatch(
            segment, a * width, (a + count) * width, segment, b * width, (b + count) * width)
        < 0;
  }
}
