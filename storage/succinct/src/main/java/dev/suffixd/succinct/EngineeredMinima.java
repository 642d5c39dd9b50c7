package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/**
 * The smallest range minima, which scan the two ends of a range (the engineered variant of Fischer
 * 3.8). Blocks of 64 values and superblocks of 256 have sparse tables, and nothing is stored for
 * ranges inside a block. A query reads at most 140 values, all but a few of them in two runs, so
 * this suits an array that is cheap to read in order.
 *
 * <p>Space: 0.8n bits for 100 million values, and 1.3n for 2^32. Format, after a tag and the size:
 * the length (8 bytes); a {@link PackedArray} with the place of each whole block's minimum in that
 * block; one for each level of the sparse tables.
 */
public final class EngineeredMinima extends WindowedMinima {
  private static final String TAG = "RMQ-ENG1";
  private static final int SHIFT = 6;
  private static final Windows.Sizes SIZES = new Windows.Sizes(SHIFT, 2);

  private EngineeredMinima(Parts in, LongUnaryOperator values) {
    super(in, SIZES, (parts, length) -> new Scanned(parts.array(length >>> SHIFT), values), values);
  }

  /**
   * Reads the structure that starts {@code segment}, for the values that it was built on.
   *
   * @throws IllegalArgumentException if the segment holds something else, or only a part
   */
  public static EngineeredMinima open(MemorySegment segment, LongUnaryOperator values) {
    return new EngineeredMinima(Parts.open(segment, TAG, EngineeredMinima.class), values);
  }

  /**
   * Builds the structure in linear time and twice its space.
   *
   * @param worked receives the number of steps done, and may stop the build by throwing
   */
  public static EngineeredMinima build(
      long length, LongUnaryOperator values, Arena arena, LongConsumer worked) {
    Bounds.size("values", length, Bounds.MAX_LENGTH);
    Work work = new Work(worked);
    try (Parts.Writer out = new Parts.Writer()) {
      out.number(length);
      PackedArray.Builder places = out.array(length >>> SHIFT, Bits.below(SHIFT));
      for (long block = 0; block < length >>> SHIFT; block++) {
        long start = block << SHIFT;
        places.set(block, scan(values, start, start + (1 << SHIFT)) - start);
        work.did(1 << SHIFT);
      }
      Windows.write(out, length, SIZES, new Scanned(places.build(), values), values, work);
      return open(out.join(TAG, arena), values);
    }
  }

  private static long scan(LongUnaryOperator values, long from, long to) {
    int best = 0;
    long least = values.applyAsLong(from);
    for (int i = 1, count = (int) (to - from); i < count; i++) {
      long value = values.applyAsLong(from + i);
      if (value < least) {
        least = value;
        best = i;
      }
    }
    return from + best;
  }

  private record Scanned(PackedArray places, LongUnaryOperator values) implements Windows.Blocks {
    @Override
    public long leftmost(long block) {
      return (block << SHIFT) + places.get(block);
    }

    /** A part that has its block's minimum needs no scan, which saves two thirds of the reads. */
    @Override
    public long leftmost(long from, long to) {
      long block = from >>> SHIFT;
      long place = block < places.length() ? leftmost(block) : -1;
      return from <= place && place < to ? place : scan(values, from, to);
    }
  }
}
