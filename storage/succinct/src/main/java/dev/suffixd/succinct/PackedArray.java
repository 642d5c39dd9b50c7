package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.util.Objects;

/**
 * An array of unsigned integers of one width, up to 56 bits.
 *
 * <p>Space: n × width bits. Format: length (8 bytes), width (8), the values from the lowest bit up,
 * and 8 spare bytes, so that any value is one unaligned read.
 */
public final class PackedArray {
  private static final int HEADER = 16;
  private static final int MAX_WIDTH = 56;

  private final MemorySegment segment;
  private final long length;
  private final int width;
  private final long mask;

  private PackedArray(MemorySegment segment) {
    this.length = segment.get(LONG, 0);
    this.width = (int) Objects.checkIndex(segment.get(LONG, 8), MAX_WIDTH + 1);
    this.mask = Bits.below(width);
    this.segment = segment.asSlice(0, bytes(length, width));
  }

  /** Reads the array that starts {@code segment}. */
  public static PackedArray open(MemorySegment segment) {
    return new PackedArray(segment);
  }

  /**
   * Starts an array of {@code length} zeros that can hold values up to {@code maximum}, in zeroed
   * memory such as an arena's.
   */
  public static Builder builder(long length, long maximum, SegmentAllocator zeros) {
    int width = widthOf(maximum);
    if (width > MAX_WIDTH) {
      throw new IllegalArgumentException("values must be from 0 to 2^56 - 1, not " + maximum);
    }
    return new Builder(length, width, zeros.allocate(bytes(length, width), Long.BYTES));
  }

  /**
   * Returns the bytes that the values from {@code first} on take in an array that is written out in
   * parts, and so never held whole. All parts but the last must have a multiple of 64 values.
   *
   * @param part those values, as an array of their own with the whole one's maximum. It must not be
   *     used afterwards.
   * @param length the length of the whole array
   */
  public static MemorySegment part(Builder part, long first, long length) {
    PackedArray values = part.array;
    values.segment.set(LONG, 0, length);
    long start = first == 0 ? 0 : HEADER;
    long spare = first + values.length == length ? 0 : Long.BYTES;
    return values.segment.asSlice(start, values.segment.byteSize() - start - spare);
  }

  /** Returns the value at {@code 0 <= index < length()}. O(1). */
  public long get(long index) {
    long bit = Objects.checkIndex(index, length) * width;
    return (segment.get(LONG, HEADER + (bit >>> 3)) >>> (bit & 7)) & mask;
  }

  /** Returns the number of values. */
  public long length() {
    return length;
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  int width() {
    return width;
  }

  static int widthOf(long maximum) {
    return Long.SIZE - Long.numberOfLeadingZeros(maximum);
  }

  static long bytes(long length, int width) {
    return HEADER + (Math.ceilDiv(length * width, Long.SIZE) + 1) * Long.BYTES;
  }

  /** Fills an array, in any order. */
  public static final class Builder {
    private final PackedArray array;

    /** Takes zeroed memory of at least {@code bytes(length, width)}. */
    Builder(long length, int width, MemorySegment zeroed) {
      zeroed.set(LONG, 0, length);
      zeroed.set(LONG, 8, width);
      this.array = new PackedArray(zeroed);
    }

    /** Sets the value at {@code index}. */
    public void set(long index, long value) {
      if ((value & ~array.mask) != 0) {
        throw new IllegalArgumentException(value + " does not fit in " + array.width + " bits");
      }
      long bit = Objects.checkIndex(index, array.length) * array.width;
      long offset = HEADER + (bit >>> 3);
      long others = array.segment.get(LONG, offset) & ~(array.mask << (bit & 7));
      array.segment.set(LONG, offset, others | value << (bit & 7));
    }

    /** Returns the value at {@code index} so far. */
    public long get(long index) {
      return array.get(index);
    }

    /** Returns the array. The builder must not be used again. */
    public PackedArray build() {
      return array;
    }
  }
}
