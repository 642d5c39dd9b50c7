package dev.suffixd.engine.match;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import java.util.List;

/**
 * Finds the longest stretch of a query, leftward or rightward from a position, that occurs in one
 * shard's scope. It only searches and compares text, so it is as fast with any tree or none.
 *
 * <p>Time for a stretch of l symbols: leftward l steps of backward search, or on {@code fast} log l
 * binary searches. Rightward O(log l) searches at worst, and mostly one comparison.
 */
final class Extender {
  /** From this length on, locating a row to compare its text costs less than searching again. */
  private static final int LONG = 32;

  private static final int FIRST_PIECE = 64;
  private static final int LARGEST_PIECE = 1 << 16;
  private static final int REPORT = 1 << 16;

  /** A stretch's symbols, and a range whose rows in scope are those that start with it. */
  record Stretch(int length, long rows) {}

  private final QueryText query;
  private final LiveRows live;
  private final Shard shard;
  private final Monitor monitor;
  private final long allRows;
  private final boolean searchesBackward;

  Extender(QueryText query, LiveRows live) {
    this.query = query;
    this.live = live;
    this.shard = live.context().live().shard();
    this.monitor = live.context().monitor();
    this.allRows = RowRange.of(0, shard.links().length());
    this.searchesBackward = shard.links().searchesByPrepending();
  }

  /** Returns the longest stretch that ends at {@code end} and starts at {@code floor} or later. */
  Stretch leftward(int floor, int end) {
    int most = end - floor;
    int length = 0;
    long rows = allRows;
    if (searchesBackward) {
      for (; length < most; length++) {
        long longer = prepend(rows, end - 1 - length);
        if (!live.occurs(longer)) {
          break;
        }
        rows = longer;
      }
    } else {
      for (boolean overshot = false; length < most; ) {
        int probe =
            overshot ? (length + most + 1) >>> 1 : (int) Math.min(most, 2L * length + LONG / 2);
        long found = find(end - probe, probe);
        if (live.occurs(found)) {
          length = probe;
          rows = found;
        } else {
          most = probe - 1;
          overshot = true;
        }
      }
    }
    monitor.worked(length + 1L);
    return new Stretch(length, rows);
  }

  /** Lengthens the stretch at {@code start} as far as it occurs, at most up to {@code limit}. */
  Stretch rightward(int start, Stretch known, int limit) {
    Stretch best = known;
    int most = limit - start;
    boolean overshot = false;
    for (long step = 1; best.length() < most; step *= overshot ? 1 : 2) {
      if (best.length() >= LONG) {
        int reach = reach(start, best, most, true);
        if (live.candidates(best.rows()) == 1) {
          return new Stretch(reach, best.rows());
        }
        reach = Math.max(reach, reach(start, best, most, false));
        long longer = reach == most ? RowRange.EMPTY : find(start, reach + 1);
        if (!live.occurs(longer)) {
          return reach == best.length() ? best : new Stretch(reach, find(start, reach));
        }
        // Another row goes further. The probe below bounds how often that can happen.
        best = new Stretch(reach + 1, longer);
        step = best.length();
      }
      int probe =
          overshot ? (best.length() + most + 1) >>> 1 : (int) Math.min(most, best.length() + step);
      long found = find(start, probe);
      if (live.occurs(found)) {
        best = new Stretch(probe, found);
      } else {
        most = probe - 1;
        overshot = true;
      }
    }
    return best;
  }

  /**
   * Returns how many symbols, up to {@code most}, a stretch's first or last row has of the query.
   */
  private int reach(int start, Stretch stretch, int most, boolean first) {
    int position = live.outermost(stretch.rows(), first);
    int document = shard.documents().at(position);
    int limit = Math.min(most, shard.documents().end(document) - position);
    int done = stretch.length();
    for (int wanted = FIRST_PIECE; done < limit; wanted = Math.min(2 * wanted, LARGEST_PIECE)) {
      int piece = Math.min(wanted, limit - done);
      int shared =
          query.shared(
              start + done,
              shard
                  .links()
                  .extract(new Ranges().add(document, position + done, position + done + piece)));
      monitor.worked(piece);
      done += shared;
      if (shared < piece) {
        break;
      }
    }
    return done;
  }

  private long find(int start, int length) {
    monitor.worked(length);
    if (!searchesBackward) {
      return shard.links()
          .find(query.patterns(List.of(query.slice(start, start + length))), monitor)[0];
    }
    long rows = allRows;
    for (int position = start + length - 1;
        position >= start && RowRange.size(rows) > 0;
        position--) {
      rows = prepend(rows, position);
    }
    return rows;
  }

  private long prepend(long rows, int position) {
    if (position % REPORT == REPORT - 1) {
      monitor.worked(0);
    }
    return shard.links().prepend(rows, query.symbol(position));
  }
}
