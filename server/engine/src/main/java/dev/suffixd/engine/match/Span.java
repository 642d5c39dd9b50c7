package dev.suffixd.engine.match;

/**
 * An interval of a query that occurs in a shard's scope, and lies in no longer one that does.
 *
 * @param rows a range whose rows in scope are those that start with it
 * @param position its only occurrence, if that has been located, or -1
 */
record Span(int end, int length, long rows, int position) {
  int start() {
    return end - length;
  }
}
