package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchKind;
import dev.suffixd.client.MatchedQuery;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts what the results of {@code match} do not show. */
final class MatchTally {
  /** The most occurrences that a server sends for one span. */
  static final int MOST_OCCURRENCES = 1000;

  private static final int USUAL_MIN_LENGTH = 20;

  private final int minLength;
  private long queries;
  private long empty;
  private long tooShort;
  private long shortest = Long.MAX_VALUE;
  private long leftOut;
  private long commonest;

  MatchTally(MatchKind kind, @Nullable Integer minLength) {
    this.minLength =
        Objects.requireNonNullElse(minLength, kind == MatchKind.STATISTICS ? 0 : USUAL_MIN_LENGTH);
  }

  void addQuery(MatchedQuery query) {
    queries++;
    if (query.length() == 0) {
      empty++;
    } else if (query.length() < minLength) {
      tooShort++;
      shortest = Math.min(shortest, query.length());
    }
  }

  void addMatch(Match match) {
    leftOut += Math.max(0, match.count() - match.occurrences().size());
    commonest = Math.max(commonest, match.count());
  }

  /** Prints a note about the queries that could not have had a match. */
  void noteUnchecked(Console console) {
    if (tooShort > 0) {
      console.note(
          "%s shorter than --min-length %s, and so not checked; --min-length %s checks all"
              .formatted(share(tooShort), minLength, shortest));
    }
    if (empty > 0) {
      console.note(share(empty) + " empty");
    }
  }

  /** Prints a note about the occurrences that a format without counts does not list. */
  void noteLeftOut(Console console) {
    if (leftOut > 0) {
      console.note(
          "Left out %s; %s"
              .formatted(
                  Amounts.of(leftOut, "occurrence"),
                  commonest <= MOST_OCCURRENCES
                      ? "--occurrences " + commonest + " lists all"
                      : "--kind mem, without --occurrences, lists all"));
    }
  }

  private String share(long count) {
    return "%s of %s %s %s"
        .formatted(
            Amounts.number(count),
            Amounts.number(queries),
            queries == 1 ? "query" : "queries",
            count == 1 ? "is" : "are");
  }
}
