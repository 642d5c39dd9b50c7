package dev.suffixd.client;

/** What a {@link Put} does when the index holds its name. */
public enum PutMode {
  /** Fail. */
  ADD,
  /** Overwrite. */
  REPLACE,
  /** Overwrite a document of the same source; fail if another source holds the name. */
  REFRESH
}
