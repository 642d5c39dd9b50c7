package dev.suffixd.client;

import java.util.List;

/**
 * The interval {@code [queryStart, queryEnd)} of a query, which occurs in the index.
 *
 * @param strand reverse if it is the interval's reverse complement that the documents hold
 * @param count a span's occurrences on that strand; 1 for a MEM or MUM, and 0 for statistics
 * @param occurrences the one occurrence of a MEM or MUM, or the requested occurrences of a span
 */
public record Match(
    MatchedQuery query,
    long queryStart,
    long queryEnd,
    Strand strand,
    long count,
    List<MatchOccurrence> occurrences) {
  /** Returns its symbols. */
  public long length() {
    return queryEnd - queryStart;
  }
}
