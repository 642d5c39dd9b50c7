package dev.suffixd.client;

/** How an index stores the LCP array of its tree. */
public enum Lcp {
  /** Left to the server, or one that this SDK does not know. */
  UNSPECIFIED,
  /** Two bits a symbol, and slow to read. */
  COMPACT,
  /** Larger, and fast. */
  DIRECT,
  /** The tree has none. */
  NONE
}
