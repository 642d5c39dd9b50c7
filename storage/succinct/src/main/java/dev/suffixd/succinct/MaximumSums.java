package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * Finds the segment with the greatest sum inside any range of an array, in O(1) (Fischer 3.3.5,
 * after Chen and Chao). It keeps the prefix sums, and so does not need the array again.
 *
 * <p>Each end has a <em>partner</em>: of the starts back to the nearest prefix sum that is no lower
 * than its own, the last with the lowest. A query takes the end that gains most over its partner.
 * If that partner is before the range, the end is paired with the range's lowest prefix sum before
 * it, and only a later end can do better; those all have their partners in the range. That is at
 * most three queries of {@link CompressedMinima}.
 *
 * <p>Space: at most 73 + log n bits a value. Format, after a tag and the size: n (8 bytes); the n +
 * 1 prefix sums (8 bytes each); a {@link PackedArray} of the partners; range minima of the prefix
 * sums in reverse, and of the negated gains.
 */
public final class MaximumSums {
  private static final String TAG = "MAXSUMS1";

  private final MemorySegment segment;
  private final long length;
  private final Sums sums;
  private final Minima lowest;
  private final Minima greatestGain;

  /**
   * The values {@code [from, to)} and their sum.
   *
   * @param from the first place
   * @param to the place after the last
   * @param sum the sum of the values
   */
  public record Run(long from, long to, long sum) {}

  private MaximumSums(Parts in) {
    this.segment = in.segment();
    this.length = in.number(Bounds.MAX_LENGTH);
    this.sums = new Sums(in.bytes((length + 1) * Long.BYTES), in.array(length + 1));
    this.lowest = in.minima(length, rest -> CompressedMinima.open(rest, sums::reversed));
    this.greatestGain = in.minima(length, rest -> CompressedMinima.open(rest, sums::loss));
  }

  /**
   * Reads the structure that starts {@code segment}.
   *
   * @throws IllegalArgumentException if the segment holds something else, or only a part
   */
  public static MaximumSums open(MemorySegment segment) {
    return new MaximumSums(Parts.open(segment, TAG, MaximumSums.class));
  }

  /**
   * Builds the structure in linear time, in twice its space and n log n bits.
   *
   * @param worked receives the number of steps done, and may stop the build by throwing
   * @throws IllegalArgumentException if some segment's sum is beyond ±(2^63 - 1)
   */
  public static MaximumSums build(
      long length, LongUnaryOperator values, Arena arena, LongConsumer worked) {
    Bounds.size("values", length, Bounds.MAX_LENGTH);
    Work work = new Work(worked);
    try (Parts.Writer out = new Parts.Writer()) {
      out.number(length);
      MemorySegment prefixes = prefixes(length, values, out.scratch(), work);
      out.add(prefixes);
      Sums sums = new Sums(prefixes, partners(out, length, prefixes, work));
      out.add(CompressedMinima.build(length, sums::reversed, out.scratch(), worked).segment());
      out.add(CompressedMinima.build(length, sums::loss, out.scratch(), worked).segment());
      return open(out.join(TAG, arena));
    }
  }

  private static MemorySegment prefixes(
      long length, LongUnaryOperator values, Arena arena, Work work) {
    MemorySegment prefixes = arena.allocate((length + 1) * Long.BYTES, Long.BYTES);
    long sum = 0;
    long least = 0;
    long most = 0;
    for (long i = 0; i < length; i++) {
      long value = values.applyAsLong(i);
      long next = sum + value;
      least = Math.min(least, next);
      most = Math.max(most, next);
      if ((next < sum) != (value < 0) || most - least < 0) {
        throw new IllegalArgumentException(
            "a sum that ends with the value at " + i + " is beyond ±(2^63 - 1)");
      }
      sum = next;
      prefixes.setAtIndex(LONG, i + 1, sum);
      work.did(1);
    }
    return prefixes;
  }

  /** An end jumps over lower ones to where their searches stopped, so each is passed only once. */
  private static PackedArray partners(
      Parts.Writer out, long length, MemorySegment prefixes, Work work) {
    PackedArray.Builder partners = out.array(length + 1, length);
    PackedArray.Builder stops = PackedArray.builder(length + 1, length, out.scratch());
    for (long end = 1; end <= length; end++) {
      long sum = prefixes.getAtIndex(LONG, end);
      long stop = end - 1;
      long partner = stop;
      for (; stop > 0 && prefixes.getAtIndex(LONG, stop) < sum; stop = stops.get(stop)) {
        long other = partners.get(stop);
        if (prefixes.getAtIndex(LONG, other) < prefixes.getAtIndex(LONG, partner)) {
          partner = other;
        }
      }
      stops.set(end, stop);
      partners.set(end, partner);
      work.did(1);
    }
    return partners.build();
  }

  /** Returns the number of values. */
  public long length() {
    return length;
  }

  /**
   * Returns the segment of one or more values inside {@code [from, to)} with the greatest sum. Of
   * several, it is the one that ends first, and of those the shortest. O(1).
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= from < to <= length()}
   */
  public Run greatest(long from, long to) {
    Bounds.range("values", from, to, length);
    long end = greatestGain.leftmost(from, to) + 1;
    long start = sums.partners().get(end);
    if (start < from) {
      start = length - 1 - lowest.leftmost(length - end, length - from);
      if (end < to) {
        long later = greatestGain.leftmost(end, to) + 1;
        long partner = sums.partners().get(later);
        if (sums.of(partner, later) > sums.of(start, end)) {
          start = partner;
          end = later;
        }
      }
    }
    return new Run(Bounds.answer(start, from, end), end, sums.of(start, end));
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  /** The arrays that the range minima are over. */
  private record Sums(MemorySegment prefixes, PackedArray partners) {
    long of(long from, long to) {
      return prefixes.getAtIndex(LONG, to) - prefixes.getAtIndex(LONG, from);
    }

    /** The sums before each value from the last, so that a leftmost minimum is the last start. */
    long reversed(long index) {
      return prefixes.getAtIndex(LONG, partners.length() - 2 - index);
    }

    /** The negated gain of the end after a value. */
    long loss(long index) {
      return -of(partners.get(index + 1), index + 1);
    }
  }
}
