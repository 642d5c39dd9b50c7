package dev.suffixd.client;

/** How an index finds a pattern for a count or a locate. It changes speed, and no answer. */
public enum SearchMethod {
  /** Left to the server, or one that this SDK does not know. */
  UNSPECIFIED,
  /** The layout's own search: the default, and the fastest. */
  LAYOUT,
  /** From the top of the suffix tree. It needs a tree. */
  TREE,
  /** A binary search with LCP values. It needs a tree that has an LCP array. */
  LCP
}
