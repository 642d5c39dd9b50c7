package dev.suffixd.client;

/** How an index stores its suffix tree. It changes size and speed, not answers. */
public enum TreeKind {
  /** Left to the server, or one that this SDK does not know. */
  UNSPECIFIED,
  SUPER_CARTESIAN,
  CHILD_TABLE,
  RMQ,
  SADAKANE,
  FULLY_COMPRESSED,
  FULLY_COMPRESSED_SPARSE,
  FULLY_COMPRESSED_BINARY,
  /** Nothing: moves are answered by searching. */
  NONE
}
