package dev.suffixd.client;

/** What an index's symbols are. */
public enum Alphabet {
  /** Left to the server, or one that this SDK does not know. */
  UNSPECIFIED,
  /** Any bytes. */
  BYTES,
  /** Letters and {@code *-.?}, upper-cased and with T for U; searched on both strands. */
  DNA,
  /** Letters and {@code *-.?}, upper-cased. */
  PROTEIN,
  /** Unsigned 32-bit ids. */
  TOKENS
}
