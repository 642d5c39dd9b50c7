package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;
import java.util.Arrays;

/** A suffix array of every position, in which a suffix leads to its neighbours in the text. */
@Internal
public interface LinkedSuffixArray extends SuffixArray {
  /**
   * Returns the row of the suffix that is one symbol shorter (ψ), for a suffix that is not empty.
   */
  int next(int row);

  /** Replaces each of the first {@code count} rows by its {@link #next(int)}. */
  default void next(int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      rows[i] = next(rows[i]);
    }
  }

  /** Returns the rows of the suffixes that are {@code symbol} and then a suffix in a range (LF). */
  long prepend(long range, long symbol);

  /** Replaces each of the first {@code count} ranges by its {@link #prepend(long, long)}. */
  default void prepend(long[] ranges, long[] symbols, int count) {
    for (int i = 0; i < count; i++) {
      ranges[i] = prepend(ranges[i], symbols[i]);
    }
  }

  /**
   * Replaces each range by that from its first row's {@link #next(int)} to its last row's. If the
   * range was a node, the lowest node above the new one is its suffix link.
   */
  default void shorten(long[] ranges) {
    int[] ends = new int[2 * ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      ends[2 * i] = RowRange.start(ranges[i]);
      ends[2 * i + 1] = RowRange.end(ranges[i]) - 1;
    }
    next(ends, ends.length);
    Arrays.setAll(ranges, i -> RowRange.of(ends[2 * i], ends[2 * i + 1] + 1));
  }
}
