package dev.suffixd.engine.api.analysis;

import java.util.List;

/**
 * A repeated string.
 *
 * @param string its start
 * @param count its occurrences; for a pair, 2
 * @param sites its first occurrence; or both of a pair, the earlier first
 */
public record Repeat(byte[] string, int length, long count, List<Site> sites) {
  /** Which repeats are wanted. */
  public enum Kind {
    /** Strings with two different left neighbours and two different right ones. */
    MAXIMAL,
    /** Those inside no other maximal repeat. */
    SUPERMAXIMAL,
    /** Two occurrences that differ on both sides. */
    PAIRS
  }

  /** Asks for repeats that have a minimum length and a minimum number of occurrences. */
  public record Options(Kind kind, int minLength, long minCount) {}
}
