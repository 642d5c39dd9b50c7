package dev.suffixd.client;

/** The strands of a DNA index. Other alphabets have only the forward one. */
public enum Strand {
  /** The documents as they are. */
  FORWARD,
  /** Their reverse complements. Results are in forward coordinates. */
  REVERSE,
  /** Both, in a query. A palindrome occurs on each. */
  BOTH
}
