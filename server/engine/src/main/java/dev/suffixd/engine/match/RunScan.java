package dev.suffixd.engine.match;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of the search for spans in one run of a query, from left to right.
 *
 * <p>A window of the minimum length is searched from its end, as in Gagie's search for long MEMs.
 * If only a small part of it occurs, no span that is long enough starts before that part, and the
 * window moves there. Otherwise a span starts with that part, and is lengthened. The next span ends
 * later, so it starts where the longest stretch does that ends one symbol after this one.
 */
final class RunScan {
  final Stretch stretch = new Stretch();
  final int number;
  final int end;

  /** The spans that are long enough, and have not been taken. */
  final List<Span> found = new ArrayList<>(0);

  /** No further span starts before this. */
  int floor;

  /** The latest span, if nothing has been searched since. */
  @Nullable Span last;

  /** The symbols that searches have read again, less some for each symbol of progress. */
  long reread;

  /** What finds the next spans until one reaches {@link #sweepEnd}, if not searches. */
  @Nullable SuffixLinkSweep sweep;

  int sweepEnd;

  /** Whether it waits for the result of a rightward search. */
  boolean waits;

  private final int window;

  /** The latest span with a position. After a changed symbol, the next most likely follows it. */
  private @Nullable Span located;

  RunScan(int number, int start, int end, int window) {
    this.number = number;
    this.floor = start;
    this.end = end;
    this.window = window;
  }

  boolean isDone() {
    return end - floor < window || (last != null && last.end() == end);
  }

  /** Returns the next leftward search. */
  Stretch searchLeft() {
    int anchor = last == null ? floor + window : last.end() + 1;
    stretch.start(anchor, 0, anchor - floor);
    return stretch;
  }

  /** Takes that search's result, and tells whether a span starts there and must be lengthened. */
  boolean searchRight(int least) {
    floor = stretch.anchor - stretch.most;
    if (stretch.most < least) {
      last = null;
      return false;
    }
    stretch.start(floor, stretch.length, end - floor);
    stretch.earlier = located;
    waits = true;
    return true;
  }

  /** Returns the span that the rightward search has found. */
  Span span() {
    return new Span(floor + stretch.length, stretch.length, stretch.rows, stretch.position);
  }

  void add(Span span) {
    waits = false;
    located = span.position() >= 0 ? span : located;
    last = span;
    floor = span.start() + 1;
    if (span.length() >= window) {
      found.add(span);
    }
  }
}
