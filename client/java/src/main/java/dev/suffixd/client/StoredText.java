package dev.suffixd.client;

/** How an index stores its text. A copy beside an FM-index makes lines and scans faster. */
public enum StoredText {
  /** Left to the server, or a choice that this SDK does not know. */
  UNSPECIFIED,
  /** It is stored. This is the default on every layout but {@link Layout#SMALL}. */
  ON,
  /** The text is recovered from the index, which is smaller and slower. */
  OFF,
  /**
   * {@link Layout#WORDS} searches a compressed text. On an FM-index it is the same as {@link #ON}.
   */
  COMPRESSED
}
