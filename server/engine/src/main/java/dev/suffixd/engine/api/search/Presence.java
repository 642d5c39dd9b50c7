package dev.suffixd.engine.api.search;

/** What a listed document must have of a pattern. */
public enum Presence {
  /** It holds every such pattern. */
  ALL,
  /** It holds one of them, if there are any. */
  ANY,
  /** It holds none of them. */
  NONE
}
