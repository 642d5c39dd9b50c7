package dev.suffixd.engine.match;

import dev.suffixd.engine.api.match.MatchKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the spans of a query in one shard, from left to right.
 *
 * <p>A window of the minimum length is searched from its end. If only a part of it occurs, no span
 * starts before that part, and the window moves there. If all does, a span starts with it and is
 * lengthened. The next span ends later, so it starts where the longest stretch does that ends one
 * symbol after this one.
 *
 * <p>That reads the overlap of two spans again, which would be quadratic in periodic text. So the
 * way from one span to a much overlapping one is remembered, and taken again where the query
 * repeats.
 */
final class SpanScan implements Scan {
  /** A window may be searched at every position, so longer ones could cost more than they skip. */
  private static final int WIDEST_WINDOW = 32;

  private static final int LONG_OVERLAP = 64;
  private static final int MOST_SHORTCUTS = 1 << 12;
  private static final int SYMBOLS_A_PAGE = 1 << 18;

  /** A span's string, and the query's symbol after it. */
  private record Situation(Extender.Stretch span, long symbol) {}

  /**
   * After a span that ended at {@code end} came {@code next}, ending {@code gain} symbols later.
   */
  private record Shortcut(int end, int gain, Extender.Stretch next) {}

  private final int shard;
  private final QueryText query;
  private final MatchKind kind;
  private final int minLength;
  private final int window;
  private final Map<Situation, Shortcut> shortcuts = new HashMap<>();
  private int runEnd;

  /** No further span starts before this. */
  private int floor;

  /** The latest span, if it ends at {@link #lastEnd} and nothing was searched since. */
  private Extender.@Nullable Stretch last;

  private int lastEnd;

  SpanScan(int shard, QueryText query, MatchKind kind, int minLength) {
    this.shard = shard;
    this.query = query;
    this.kind = kind;
    this.minLength = minLength;
    this.window = Math.clamp(minLength, 1, WIDEST_WINDOW);
  }

  @Override
  public int done() {
    return floor;
  }

  @Override
  public void advance(LiveRows live, List<MatchedInterval> page) {
    Extender extender = new Extender(query, live);
    int first = floor;
    while (floor < query.length() && floor - first < SYMBOLS_A_PAGE && page.size() < PAGE) {
      if (runEnd - floor < Math.max(window, minLength) || (last != null && lastEnd == runEnd)) {
        floor = query.runStart(runEnd);
        runEnd = query.runEnd(floor);
        last = null;
        continue;
      }
      last = last == null ? search(extender, floor + window) : follow(extender, last);
      if (last != null) {
        floor = lastEnd - last.length() + 1;
        if (last.length() >= minLength) {
          page.add(hit(live, last));
        }
      }
    }
  }

  /**
   * Returns the next span if it reaches {@code end} with a window to spare, or raises the floor.
   */
  private Extender.@Nullable Stretch search(Extender extender, int end) {
    Extender.Stretch known = extender.leftward(floor, end);
    floor = end - known.length();
    if (known.length() < window) {
      return null;
    }
    Extender.Stretch span = extender.rightward(floor, known, runEnd);
    lastEnd = floor + span.length();
    return span;
  }

  private Extender.@Nullable Stretch follow(Extender extender, Extender.Stretch span) {
    int end = lastEnd;
    if (span.length() < LONG_OVERLAP) {
      return search(extender, end + 1);
    }
    Situation situation = new Situation(span, query.symbol(end));
    Shortcut known = shortcuts.get(situation);
    if (known != null && query.repeats(known.end(), end, known.gain() + 1)) {
      lastEnd += known.gain();
      return known.next();
    }
    Extender.Stretch next = search(extender, end + 1);
    if (next != null && end - floor >= LONG_OVERLAP) {
      if (shortcuts.size() == MOST_SHORTCUTS) {
        shortcuts.clear();
      }
      shortcuts.put(situation, new Shortcut(end, lastEnd - end, next));
    }
    return next;
  }

  private MatchedInterval hit(LiveRows live, Extender.Stretch span) {
    int count = kind == MatchKind.STATISTICS ? 0 : live.count(span.rows());
    int position = count == 1 && kind != MatchKind.SPANS ? live.outermost(span.rows(), true) : -1;
    return new MatchedInterval(
        shard, lastEnd - span.length(), lastEnd, span.rows(), count, position);
  }
}
