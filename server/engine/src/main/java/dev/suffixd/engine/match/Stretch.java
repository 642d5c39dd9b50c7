package dev.suffixd.engine.match;

import org.jspecify.annotations.Nullable;

/**
 * A search for the longest stretch of a query that occurs in a shard's scope, with one end fixed.
 * The answer lies from {@link #length} to {@link #most}.
 */
final class Stretch {
  /** The fixed end. */
  int anchor;

  /** The longest that is known to occur. */
  int length;

  /** A range whose rows in scope are those that start with that. */
  long rows;

  /** Its only occurrence, if that has been located, or -1. */
  int position;

  int most;

  /** Whether a probe has been too long. From then on, probes halve what is left. */
  boolean overshot;

  /** An earlier span with a position, on whose diagonal the stretch may occur. */
  @Nullable Span earlier;

  void start(int anchor, int length, int most) {
    this.anchor = anchor;
    this.length = length;
    this.most = most;
    this.position = -1;
    this.earlier = null;
    this.overshot = false;
  }
}
