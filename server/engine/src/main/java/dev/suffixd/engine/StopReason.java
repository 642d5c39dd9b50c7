package dev.suffixd.engine;

/** Why a stream ended. */
public enum StopReason {
  /** There are no more results. */
  COMPLETE,
  /** The limit was reached, and there are more. */
  LIMIT
}
