package dev.suffixd.shard.fast;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.Patterns;
import dev.suffixd.shard.RowRange;
import dev.suffixd.succinct.PackedArray;
import java.util.Arrays;

/**
 * Binary search in the suffix array for many patterns in step, from the rows that the prefix table
 * gives. A round loads every search's position, then the text there, and only then compares, so
 * that the cache misses overlap. A comparison skips what the pattern shares with both bounds. The
 * two ends of a pattern's rows are sought together until a suffix starts with it.
 */
final class BinarySearch {
  private static final int LANES = 64;

  private enum Goal {
    ANY,
    START,
    END
  }

  /** One search. The suffixes just outside its rows share so many symbols with the pattern. */
  private static final class Lane {
    Goal goal = Goal.ANY;
    int pattern;
    int from;
    int length;
    boolean hasFiller;
    int low;
    int high;
    int lowShared;
    int highShared;
    int position;

    /** While the start is sought: the rows in which the end lies, and their {@code highShared}. */
    long endRows;

    int endShared;

    int middle() {
      return (low + high) >>> 1;
    }

    int known() {
      return Math.min(lowShared, highShared);
    }
  }

  private final StoredText text;
  private final PackedArray positions;
  private final PrefixTable prefixes;
  private final Patterns patterns;
  private final byte[] units;
  private final long[] ranges;
  private int admitted;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading pass.
  private int loaded;

  BinarySearch(StoredText text, PackedArray positions, PrefixTable prefixes, Patterns patterns) {
    this.text = text;
    this.positions = positions;
    this.prefixes = prefixes;
    this.patterns = patterns;
    this.units = text.units(patterns);
    this.ranges = new long[patterns.size()];
  }

  long[] run(Monitor monitor) {
    Arrays.setAll(ranges, pattern -> prefixes.rows(patterns, pattern));
    Lane[] lanes = new Lane[Math.min(LANES, ranges.length)];
    int active = 0;
    for (Lane lane = new Lane(); active < lanes.length && admit(lane); lane = new Lane()) {
      lanes[active++] = lane;
    }
    while (active > 0) {
      load(lanes, active);
      for (int i = active - 1; i >= 0; i--) {
        halve(lanes[i]);
        if (isDone(lanes[i]) && !admit(lanes[i])) {
          lanes[i] = lanes[--active];
        }
      }
      monitor.worked(active);
    }
    return ranges;
  }

  /** Gives a lane the next pattern that the prefix table does not settle, if there is one. */
  private boolean admit(Lane lane) {
    while (admitted < ranges.length) {
      lane.pattern = admitted++;
      lane.length = patterns.length(lane.pattern);
      lane.low = RowRange.start(ranges[lane.pattern]);
      lane.high = RowRange.end(ranges[lane.pattern]);
      if (lane.length > prefixes.length() && lane.low < lane.high) {
        lane.from = patterns.starts()[lane.pattern] / patterns.width();
        lane.hasFiller = text.hasFiller(units, lane.from, lane.length);
        lane.goal = Goal.ANY;
        lane.lowShared = prefixes.length();
        lane.highShared = prefixes.length();
        ranges[lane.pattern] = RowRange.EMPTY;
        if (!lane.hasFiller || text.fillerOccurs()) {
          return true;
        }
      }
    }
    return false;
  }

  private void load(Lane[] lanes, int count) {
    for (int i = 0; i < count; i++) {
      lanes[i].position = (int) positions.get(lanes[i].middle());
    }
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += text.unit(lanes[i].position + lanes[i].known());
    }
    loaded = sum;
  }

  private void halve(Lane lane) {
    int middle = lane.middle();
    int most = lane.hasFiller ? Math.min(lane.length, text.remaining(lane.position)) : lane.length;
    int shared = text.shared(lane.position, units, lane.from, lane.known(), most);
    if (shared == lane.length && lane.goal == Goal.ANY) {
      lane.goal = Goal.START;
      lane.endRows = RowRange.of(middle + 1, lane.high);
      lane.endShared = lane.highShared;
    }
    if (shared == lane.length
        ? lane.goal == Goal.END
        : text.isBefore(lane.position + shared, units, lane.from + shared)) {
      lane.low = middle + 1;
      lane.lowShared = shared;
    } else {
      lane.high = middle;
      lane.highShared = shared;
    }
  }

  /** Records an end that was found, and turns from the start to the end. */
  private boolean isDone(Lane lane) {
    if (lane.low == lane.high && lane.goal == Goal.START) {
      ranges[lane.pattern] = RowRange.of(lane.low, lane.low);
      lane.goal = Goal.END;
      lane.low = RowRange.start(lane.endRows);
      lane.high = RowRange.end(lane.endRows);
      lane.lowShared = lane.length;
      lane.highShared = lane.endShared;
    }
    if (lane.low == lane.high && lane.goal == Goal.END) {
      ranges[lane.pattern] = RowRange.of(RowRange.start(ranges[lane.pattern]), lane.low);
    }
    return lane.low == lane.high;
  }
}
