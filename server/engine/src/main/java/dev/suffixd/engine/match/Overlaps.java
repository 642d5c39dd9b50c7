package dev.suffixd.engine.match;

import dev.suffixd.shard.index.LeftwardSearch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Keeps the time linear where spans overlap a lot. A {@link RunScan} reads the overlap of two spans
 * again, which alone would be quadratic. There are two remedies.
 *
 * <p>The way from one span to the next is remembered, and taken again where the query repeats. And
 * after much rereading, a shard with a tree finds the spans of the next part of the query by moves
 * in that tree. That is a {@link SuffixLinkSweep}, except where a {@link LeftwardSweep} is several
 * times faster: on an FM-index, for as many spans as it can hold.
 */
final class Overlaps {
  private static final int LONG = 64;
  private static final int MOST_SHORTCUTS = 1 << 12;

  /** A sweep takes about as long as reading its symbols so many times. */
  private static final int SWEEP_COST = 8;

  /** It holds a span for at most each of these. */
  private static final int LONGEST_ADVANCE = 1 << 16;

  /** A span's string, and the query's symbol after it. */
  private record Situation(int length, long rows, long symbol) {}

  /** After a span that ended at {@code end} came {@code next}. */
  private record Shortcut(int end, Span next) {}

  private final QueryText query;
  private final Map<Situation, Shortcut> shortcuts = new HashMap<>();

  Overlaps(QueryText query) {
    this.query = query;
  }

  /** Gives a scan its next spans if that needs no search of the usual kind, and tells if it did. */
  boolean skip(RunScan scan, LiveRows live) {
    Span last = scan.last;
    if (last == null || last.length() < LONG) {
      return false;
    }
    if (scan.sweep != null) {
      return follow(scan, scan.sweep, live);
    }
    Shortcut known = shortcuts.get(situation(last));
    int gain = known == null ? 0 : known.next().end() - known.end();
    if (known != null
        && gain < scan.end - last.end()
        && query.repeats(known.end(), last.end(), gain + 1)) {
      Span next = known.next();
      scan.add(new Span(last.end() + gain, next.length(), next.rows(), next.position()));
      return true;
    }
    if (scan.reread > (long) SWEEP_COST * last.length() && LeftwardSweep.worksOn(live)) {
      scan.reread = 0;
      int advance = Math.min(scan.end - last.end(), last.length());
      if (advance > LONGEST_ADVANCE || !(live.context().suffixArray() instanceof LeftwardSearch)) {
        scan.sweepEnd = last.end() + advance;
        return follow(scan, new SuffixLinkSweep(query, last, scan.end, live), live);
      }
      sweep(last.end(), last.end() + advance, live).reversed().forEach(scan::add);
      return true;
    }
    return false;
  }

  private static boolean follow(RunScan scan, SuffixLinkSweep sweep, LiveRows live) {
    Optional<Span> next = sweep.next(live);
    next.ifPresent(scan::add);
    scan.sweep = next.isPresent() && next.get().end() < scan.sweepEnd ? sweep : null;
    return next.isPresent();
  }

  /** Is told of each span that a search has found, before the scan takes it. */
  void note(RunScan scan, Span next) {
    Span last = scan.last;
    if (last == null || last.end() - next.start() < LONG) {
      return;
    }
    long credit = (long) SWEEP_COST * (next.end() - last.end());
    scan.reread = Math.max(0, scan.reread + last.end() - next.start() - credit);
    if (next.end() < scan.end) {
      if (shortcuts.size() == MOST_SHORTCUTS) {
        shortcuts.clear();
      }
      shortcuts.put(situation(last), new Shortcut(last.end(), next));
    }
  }

  private Situation situation(Span span) {
    return new Situation(span.length(), span.rows(), query.symbol(span.end()));
  }

  /** Returns the spans that end between two positions, the last first. One ends at the first. */
  private List<Span> sweep(int after, int before, LiveRows live) {
    List<Span> spans = new ArrayList<>();
    LeftwardSweep sweep = new LeftwardSweep(query, live, before);
    for (boolean grown = false; sweep.end() > after; ) {
      Span span = new Span(sweep.end(), sweep.length(), sweep.rows(), -1);
      sweep.step(live::occurs);
      if (grown && sweep.end() < span.end() && span.end() < before) {
        spans.add(span);
      }
      grown = sweep.end() == span.end();
    }
    return spans;
  }
}
