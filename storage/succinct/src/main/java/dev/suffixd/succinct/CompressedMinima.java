package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * Range minima in O(1) whose block types are compressed (Fischer 3.9.2). It is {@link RangeMinima}
 * with a codeword in place of each block's type, the shorter the more blocks have that type.
 *
 * <p>Space: n·H_k + o(n) bits, if blocks grow with log n. With blocks of 8 the codewords take 0 to
 * 1.1n bits and finding them as much again, where plain types take 1.4n; the sparse tables are the
 * same. So this is the smaller one only where a handful of shapes make up the array, as with long
 * runs or a short period. Format, after a tag and the size: the length (8 bytes), the coded types,
 * and a {@link PackedArray} for each level of the sparse tables.
 */
public final class CompressedMinima extends WindowedMinima {
  private static final String TAG = "RMQ-CMP1";
  private static final Windows.Sizes SIZES =
      new Windows.Sizes(BlockTypes.SHIFT, CodedTypes.SUPER_LEVEL);

  private CompressedMinima(Parts in, LongUnaryOperator values) {
    super(in, SIZES, CodedTypes::read, values);
  }

  /**
   * Reads the structure that starts {@code segment}, for the values that it was built on.
   *
   * @throws IllegalArgumentException if the segment holds something else, or only a part
   */
  public static CompressedMinima open(MemorySegment segment, LongUnaryOperator values) {
    return new CompressedMinima(Parts.open(segment, TAG, CompressedMinima.class), values);
  }

  /**
   * Builds the structure in linear time, in twice its space and 1.4n bits.
   *
   * @param worked receives the number of steps done, and may stop the build by throwing
   */
  public static CompressedMinima build(
      long length, LongUnaryOperator values, Arena arena, LongConsumer worked) {
    Bounds.size("values", length, Bounds.MAX_LENGTH);
    Work work = new Work(worked);
    try (Parts.Writer out = new Parts.Writer()) {
      out.number(length);
      Windows.write(out, length, SIZES, CodedTypes.write(out, length, values, work), values, work);
      return open(out.join(TAG, arena), values);
    }
  }
}
