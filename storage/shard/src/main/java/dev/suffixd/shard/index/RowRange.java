package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/** The rows {@code [start, end)}, packed in a {@code long}. */
@Internal
public final class RowRange {
  /** No rows. Any range of size 0 means the same. */
  public static final long EMPTY = 0;

  private RowRange() {}

  /** Packs a range. */
  public static long of(int start, int end) {
    return (long) start << 32 | end;
  }

  /** Returns the first row. */
  public static int start(long range) {
    return (int) (range >>> 32);
  }

  /** Returns the row after the last. */
  public static int end(long range) {
    return (int) range;
  }

  /** Returns the number of rows. */
  public static int size(long range) {
    return end(range) - start(range);
  }
}
