package dev.suffixd.engine.match;

import java.util.Comparator;

/**
 * The interval {@code [start, end)} of a {@link QueryText}, as one shard holds it.
 *
 * @param rows a span's rows
 * @param count how many of them are in scope, if they were counted
 * @param positions all its occurrences in order, or none if they were not located
 */
record MatchedInterval(int shard, int start, int end, long rows, int count, int[] positions) {
  /** About the bytes that one takes while it waits in a collection. */
  static final long BYTES = 96;

  /** The order of spans. */
  static final Comparator<MatchedInterval> OUTER_FIRST =
      (a, b) ->
          a.start != b.start ? Integer.compare(a.start, b.start) : Integer.compare(b.end, a.end);

  int length() {
    return end - start;
  }

  /** Returns the occurrence of a MEM or of a unique span. */
  int position() {
    return positions[0];
  }
}
