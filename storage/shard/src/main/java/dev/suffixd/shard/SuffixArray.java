package dev.suffixd.shard;

/**
 * The suffixes of a shard's text in sorted order, however they are stored. Every call takes a
 * batch, since the speed comes from overlapping cache misses. Safe to share between threads.
 */
public interface SuffixArray {
  /** Returns, for each pattern, the {@link RowRange} of the suffixes that start with it. */
  long[] find(Patterns patterns, Monitor monitor);

  /** Replaces each of the first {@code count} rows by its position. */
  void positions(int[] rows, int count);

  /** Returns the row of every position in the ranges, one range after another. */
  int[] rows(Ranges ranges);

  /** Returns the symbol at every position in the ranges, one range after another. */
  byte[] extract(Ranges ranges);

  /** Returns how many positions {@link #rows} passes in the time that one row's position takes. */
  int positionCost();
}
