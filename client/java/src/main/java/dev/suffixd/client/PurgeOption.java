package dev.suffixd.client;

/** What a purge may do beyond the usual. */
public enum PurgeOption {
  /** Remove tagged versions, with their tags. */
  FORCE,
  /** Go on if no file holds one of the names. */
  MISSING_OK
}
