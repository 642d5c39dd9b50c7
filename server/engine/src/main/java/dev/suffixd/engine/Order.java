package dev.suffixd.engine;

/** The order of occurrences. */
public enum Order {
  /** The fastest. Fixed for a version. */
  INDEX,
  /** By document, then start, then pattern, then strand (forward first). */
  DOCUMENT,
  /** Document order backward. */
  NEWEST
}
