package dev.suffixd.client;

/** How an index stores its text. It changes size and speed, not answers. */
public enum Layout {
  /** In a request, the server's default. In an answer, one that this SDK does not know. */
  UNSPECIFIED,
  /** An FM-index, about as large as the text. */
  BALANCED
}
