package dev.suffixd.engine.api.search;

/** How a pattern must occur in a listed document. */
public enum Presence {
  /** The document contains every pattern that is marked this way. */
  ALL,
  /**
   * The document contains at least one of the patterns that are marked this way, if there are any.
   */
  ANY,
  /** The document contains no pattern that is marked this way. */
  NONE
}
