package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;

/**
 * Finds where a range of the caller's array has its minimum. The array is not stored: a structure
 * reads it through the function that it was built or opened with, so it must not change.
 */
public sealed interface Minima permits RangeMinima, WindowedMinima {
  /** Returns the number of values. */
  long length();

  /**
   * Returns the first place of the minimum of {@code [from, to)}.
   *
   * @throws IndexOutOfBoundsException unless {@code 0 <= from < to <= length()}
   */
  long leftmost(long from, long to);

  /** Returns the bytes that the structure's {@code open} reads. */
  MemorySegment segment();
}
