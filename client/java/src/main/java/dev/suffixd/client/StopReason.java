package dev.suffixd.client;

/** Why results ended. */
public enum StopReason {
  /** There are no more. */
  COMPLETE,
  /** The limit was reached, and there are more. */
  LIMIT,
  /** A reason that this SDK does not know. */
  UNSPECIFIED
}
