package dev.suffixd.shard;

/** A suffix array of every position, in which a suffix leads to its neighbours in the text. */
public interface LinkedSuffixArray extends SuffixArray {
  /**
   * Returns the row of the suffix that is one symbol shorter (ψ), for a suffix that is not empty.
   */
  int next(int row);

  /** Returns the rows of the suffixes that are {@code symbol} and then a suffix in a range (LF). */
  long prepend(long range, long symbol);
}
