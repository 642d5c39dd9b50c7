package dev.suffixd.client;

/** What an index's symbols are. */
public enum Alphabet {
  /** In a request, bytes for a new index. In an answer, one that this SDK does not know. */
  UNSPECIFIED,
  /** Any bytes. */
  BYTES,
  /** Upper-cased, and searched on both strands. */
  DNA,
  /** Upper-cased. */
  PROTEIN
}
