package dev.suffixd.engine.match;

/**
 * The interval {@code [start, end)} of one strand of a query, as one shard holds it.
 *
 * @param rows a span's rows
 * @param count how many of them are in scope, if they were counted
 * @param position where a MEM or a span's only occurrence is, or -1
 */
record MatchedInterval(int shard, int start, int end, long rows, int count, int position) {
  /** About the bytes that one takes while it waits in a collection. */
  static final long BYTES = 96;

  int length() {
    return end - start;
  }
}
