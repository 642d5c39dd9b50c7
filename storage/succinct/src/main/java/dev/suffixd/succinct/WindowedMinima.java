package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;

/** Range minima that are {@link Windows} over blocks. Subclasses differ only in their blocks. */
abstract sealed class WindowedMinima implements Minima permits CompressedMinima, EngineeredMinima {
  private final MemorySegment segment;
  private final long length;
  private final Windows windows;

  /** Reads the length, then the blocks for that length, then the windows. */
  WindowedMinima(
      Parts in,
      Windows.Sizes sizes,
      BiFunction<Parts, Long, Windows.Blocks> blocks,
      LongUnaryOperator values) {
    Objects.requireNonNull(values, "values");
    this.segment = in.segment();
    this.length = in.number(Bounds.MAX_LENGTH);
    this.windows = Windows.read(in, length, sizes, blocks.apply(in, length), values);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public long leftmost(long from, long to) {
    Bounds.range("values", from, to, length);
    return windows.leftmost(from, to);
  }

  @Override
  public MemorySegment segment() {
    return segment;
  }
}
