package dev.suffixd.shard.tree;

import java.util.Objects;

/**
 * A tree move that pauses at each read of an LCP value or a symbol. A {@link SearchRunner} makes
 * the reads, so the same code runs alone or in a batch. A new search has either requested its first
 * read or finished.
 */
public abstract class Search {
  /** In place of a depth, for a read of the LCP array. */
  static final int VALUE = -1;

  /** In place of a depth, when nothing more is read. */
  static final int FINISHED = -2;

  int wantedRow;
  int wantedDepth;
  long answer;

  /** Goes on with what was read, up to the next read or the end. */
  protected abstract void resume(long read);

  protected final void readValue(int row) {
    wantedRow = row;
    wantedDepth = VALUE;
  }

  protected final void readSymbol(int row, int depth) {
    wantedRow = row;
    wantedDepth = Objects.checkIndex(depth, Integer.MAX_VALUE);
  }

  protected final void finish(long rows) {
    answer = rows;
    wantedDepth = FINISHED;
  }
}
