package dev.suffixd.cli.output.matches;

import dev.suffixd.client.Match;
import dev.suffixd.client.MatchedQuery;

/** Prints matches in one format. */
public interface MatchPrinter {
  /** Called for every query, before its matches. */
  default void begin(MatchedQuery query) {}

  void print(Match match);

  /** Called after the last query's last match. */
  default void finish() {}
}
