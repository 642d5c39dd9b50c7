package dev.suffixd.client;

/** Whether an index stores a compressed copy of its text, which makes lines and scans faster. */
public enum StoredText {
  /** Left to the server, or a choice that this SDK does not know. */
  UNSPECIFIED,
  /** It does. This is the default on every layout but {@link Layout#SMALL}. */
  ON,
  /** The text is recovered from the index, which is smaller and slower. */
  OFF
}
