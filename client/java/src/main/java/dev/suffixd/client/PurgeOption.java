package dev.suffixd.client;

/** What a purge may do beyond the usual. */
public enum PurgeOption {
  /** Remove tagged versions, with their tags. */
  FORCE,
  /** Continue even if one of the names is in no file. */
  MISSING_OK
}
