package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * A non-decreasing sequence of n values up to u, in the Elias-Fano code (Ocker 2.4.2).
 *
 * <p>Space: about n × (log(u/n) + 3) bits. Format: {@link RankedBits} in which value i sets bit i +
 * its high part, then a {@link PackedArray} of the low parts.
 */
public final class EliasFano {
  /** Past this many values with one high part, a binary search beats going on one by one. */
  private static final int SHORT_RUN = 8;

  private final MemorySegment segment;
  private final RankedBits high;
  private final PackedArray low;
  private final int lowWidth;

  private EliasFano(MemorySegment segment) {
    this.high = RankedBits.open(segment);
    this.low = PackedArray.open(segment.asSlice(high.segment().byteSize()));
    this.lowWidth = low.width();
    this.segment = segment.asSlice(0, high.segment().byteSize() + low.segment().byteSize());
  }

  /** Reads the sequence that starts {@code segment}. */
  public static EliasFano open(MemorySegment segment) {
    return new EliasFano(segment);
  }

  /** Starts a sequence of exactly {@code length} values from 0 to {@code maximum < 2^56}. */
  public static Builder builder(long length, long maximum, Arena arena) {
    return new Builder(length, maximum, arena);
  }

  /** Returns the value at {@code 0 <= index < length()}, with one select. */
  public long get(long index) {
    return (high.select(index) - index) << lowWidth | low.get(index);
  }

  /** Returns how many values are smaller than {@code value}, with one select and a short search. */
  public long rank(long value) {
    if (value <= 0) {
      return 0;
    }
    long bucket = value >>> lowWidth;
    if (bucket >= high.length() - length()) {
      return length();
    }
    long wanted = value & Bits.below(lowWidth);
    long index = bucket == 0 ? 0 : high.selectZero(bucket - 1) + 1 - bucket;
    for (int i = 0; i < SHORT_RUN; i++, index++) {
      if (!high.get(index + bucket) || low.get(index) >= wanted) {
        return index;
      }
    }
    long end = high.selectZero(bucket) - bucket;
    while (index < end) {
      long middle = (index + end) >>> 1;
      if (low.get(middle) < wanted) {
        index = middle + 1;
      } else {
        end = middle;
      }
    }
    return index;
  }

  /** Returns the number of values. */
  public long length() {
    return low.length();
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  /** Takes the values in order. */
  public static final class Builder {
    private final MemorySegment segment;
    private final RankedBits.Builder high;
    private final PackedArray.Builder low;
    private final int lowWidth;
    private final long length;
    private final long maximum;
    private long added;
    private long previous;

    private Builder(long length, long maximum, Arena arena) {
      this.length = length;
      this.maximum = Objects.checkIndex(maximum, 1L << 56);
      this.lowWidth = Math.max(0, PackedArray.widthOf(maximum / Math.max(1, length)) - 1);
      long highLength = length + (maximum >>> lowWidth) + 1;
      long highBytes = RankedBits.bytes(highLength);
      this.segment = arena.allocate(highBytes + PackedArray.bytes(length, lowWidth), Bits.LINE);
      this.high = new RankedBits.Builder(highLength, segment.asSlice(0, highBytes));
      this.low = new PackedArray.Builder(length, lowWidth, segment.asSlice(highBytes));
    }

    /** Appends a value that is no smaller than the one before. */
    public void add(long value) {
      if (value < previous || value > maximum) {
        throw new IllegalArgumentException(value + " is not from " + previous + " to " + maximum);
      }
      low.set(added, value & Bits.below(lowWidth));
      high.flip((value >>> lowWidth) + added);
      previous = value;
      added++;
    }

    /** Returns the sequence. The builder must not be used again. */
    public EliasFano build() {
      if (added != length) {
        throw new IllegalStateException(added + " of " + length + " values were added");
      }
      high.build();
      return new EliasFano(segment);
    }
  }
}
