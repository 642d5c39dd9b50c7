package dev.suffixd.engine.tree;

/** Suffixes in order, which a walk reads at random. */
interface SortedRows {
  /** Returns how many symbols a row shares with the one before. */
  int lcp(long row);

  /**
   * Returns the {@link dev.suffixd.engine.text.VersionPositions place} where a row's suffix starts.
   */
  long place(long row);

  /** Returns the length of a row's suffix. */
  int length(long row);
}
