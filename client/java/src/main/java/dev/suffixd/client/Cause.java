package dev.suffixd.client;

/** What makes a version. */
public enum Cause {
  /** Something that this SDK does not know. */
  UNSPECIFIED,
  /** A write, or the making of the index. */
  WRITE,
  /** The same documents, in other shards. */
  MERGE,
  RESTORE,
  PURGE,
  IMPORT
}
