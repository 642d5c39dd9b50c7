package dev.suffixd.client;

/** Which repeats are wanted. */
public enum RepeatKind {
  /** Strings with two different left neighbours and two different right ones. */
  MAXIMAL,
  /** Those inside no other maximal repeat. */
  SUPERMAXIMAL,
  /** Two occurrences that differ on both sides. */
  PAIRS
}
