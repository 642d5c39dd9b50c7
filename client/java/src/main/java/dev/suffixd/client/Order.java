package dev.suffixd.client;

/** The order of occurrences. */
public enum Order {
  /** The fastest. Fixed for a version. */
  INDEX,
  /** By document, then start, then pattern, then strand (forward first). */
  DOCUMENT,
  /** Document order backward. The patterns must fit in one call. */
  NEWEST
}
