package dev.suffixd.shard.index;

import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;

/**
 * The index of {@link Layout#SPARSE}. It keeps too few suffixes to give a pattern a range of rows,
 * so it counts and reports occurrences itself. Safe to share between threads.
 */
@Internal
public interface SparseIndex extends TextIndex {
  /** The bits of a place. */
  int PLACE_BITS = 33;

  /** Takes occurrences. */
  interface Sink {
    /**
     * Takes one, or returns false to stop before it.
     *
     * @param place the value to pass to {@link Search#report} to resume at this occurrence
     */
    boolean take(long place, int position);
  }

  /** Questions about some patterns, in memory proportional to the patterns. For one thread. */
  interface Search {
    /** Returns how often each pattern occurs, without locating any occurrence. */
    int[] counts();

    /**
     * Gives a pattern's occurrences from a place on, in increasing order of place, and tells
     * whether the sink took them all. Those before that place cost nothing.
     */
    boolean report(int pattern, long place, Sink sink);

    /**
     * Returns how many patterns occur at a position, by reading the text there. {@link #found} then
     * gives them, in order.
     */
    int startingAt(int position);

    /** Returns one of the patterns of the latest {@link #startingAt}. */
    int found(int index);
  }

  /** Starts a search, all of whose work the monitor can stop. */
  Search search(Patterns patterns, Monitor monitor);
}
