package dev.suffixd.engine.match;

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

  /** A position in scope, and how far after it the stretch may occur; or -1 and anything. */
  int near;

  int distance;

  void guessAfter(Span earlier) {
    near = earlier.position();
    distance = anchor - earlier.start();
  }

  void start(int anchor, int length, int most) {
    this.anchor = anchor;
    this.length = length;
    this.most = most;
    this.position = -1;
    this.near = -1;
    this.overshot = false;
  }
}
