package dev.suffixd.shard.index;

import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.util.Arrays;

/**
 * The suffixes of a shard's text in sorted order, however they are stored. Every call takes a
 * batch, since the speed comes from overlapping cache misses. Safe to share between threads.
 */
@Internal
public interface SuffixArray extends TextIndex {
  /** What a suffix has after its last symbol. It sorts first. */
  long END = -1;

  /** The row of a position that starts no word, in {@link Layout#WORDS}. */
  int NO_ROW = -1;

  /** Returns the number of rows. Row d is the empty suffix at the end of document d. */
  int length();

  /** Returns the position of one row. */
  int position(int row);

  /** Returns the row of one position, which may be a terminator's, or {@link #NO_ROW}. */
  int row(int position);

  /** Returns the symbol of a row's suffix at a depth up to its length, where it is {@link #END}. */
  long symbol(int row, int depth);

  /** Returns the {@link #symbol} of each of the first {@code count} rows, at its own depth. */
  default long[] symbols(int[] rows, int[] depths, int count) {
    long[] symbols = new long[count];
    Arrays.setAll(symbols, i -> symbol(rows[i], depths[i]));
    return symbols;
  }

  /** Tells whether {@link #rows} is about as fast as {@link #extract}. If not, it searches. */
  boolean hasRows();

  /** Returns, for each pattern, the {@link RowRange} of the suffixes that start with it. */
  long[] find(Patterns patterns, Monitor monitor);

  /** Replaces each of the first {@code count} rows by its position. */
  void positions(int[] rows, int count);

  /** Returns the positions of {@code count} rows from {@code first} on. */
  default int[] positions(int first, int count) {
    int[] rows = new int[count];
    Arrays.setAll(rows, i -> first + i);
    positions(rows, count);
    return rows;
  }

  /** Returns the {@link #row} of every position in the ranges, one range after another. */
  int[] rows(Ranges ranges);
}
