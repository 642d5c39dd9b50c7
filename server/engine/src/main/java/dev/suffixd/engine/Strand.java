package dev.suffixd.engine;

/** The strands of a {@code dna} index. Other alphabets have only the forward one. */
public enum Strand {
  /** The documents as they are. */
  FORWARD,
  /** Their reverse complements. Results are in forward coordinates. */
  REVERSE,
  /** All that the alphabet has. A palindrome occurs on each. */
  BOTH
}
