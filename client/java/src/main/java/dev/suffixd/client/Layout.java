package dev.suffixd.client;

/** How an index stores its text. It changes size and speed; only {@link #WORDS} changes answers. */
public enum Layout {
  /** Left to the server, or one that this SDK does not know. */
  UNSPECIFIED,
  /** An FM-index, about as large as the text. */
  BALANCED,
  /** An FM-index on entropy-compressed bits: under half the text, and slower. */
  SMALL,
  /** The text and its suffix array: the fastest, and several times the text. */
  FAST,
  /** The text and the suffixes that start words. It matches only at word starts. */
  WORDS,
  /** The text and a tree of every r-th suffix. It answers no tree calls. */
  SPARSE
}
