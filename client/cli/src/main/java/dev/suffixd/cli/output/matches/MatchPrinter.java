package dev.suffixd.cli.output.matches;

import dev.suffixd.client.Match;
import dev.suffixd.client.MatchedQuery;

/** Prints matches in one format. */
public interface MatchPrinter {
  /** Hears of every query, before its matches. */
  default void begin(MatchedQuery query) {}

  void print(Match match);

  /** Hears that the last query has no more matches. */
  default void finish() {}
}
