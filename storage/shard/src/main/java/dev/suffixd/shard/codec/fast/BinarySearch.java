package dev.suffixd.shard.codec.fast;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.succinct.PackedArray;
import java.util.List;

/**
 * Binary search in the suffix array for many patterns in step, from the rows that the prefix table
 * and the sampled keys give. A round loads every search's position, then the text there, and only
 * then compares, so that the cache misses overlap. A comparison skips what the pattern shares with
 * both bounds. The two ends of a pattern's rows are sought together until a suffix starts with it.
 */
final class BinarySearch {
  private static final int LANES = 128;

  private static final int AHEAD = 1 << 3;

  private enum Goal {
    ANY,
    START,
    END
  }

  /**
   * The state of one search. It records how many symbols the pattern shares with the suffixes just
   * outside its rows.
   */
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
  private final List<KeySample> keys;
  private final Patterns patterns;
  private final byte[] units;

  private final long[] ranges;
  private int admitted;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading pass.
  private int loaded;

  BinarySearch(
      StoredText text,
      PackedArray positions,
      PrefixTable prefixes,
      List<KeySample> keys,
      Patterns patterns) {
    this.keys = keys;
    this.text = text;
    this.positions = positions;
    this.prefixes = prefixes;
    this.patterns = patterns;
    this.units = text.units(patterns);

    this.ranges = new long[patterns.size()];
  }

  long[] run(Monitor monitor) {
    if (ranges.length == 1) {
      return runOne();
    }
    narrow();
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

  /**
   * A single search cannot overlap its cache misses with those of others, so it reads three steps
   * ahead.
   */
  private long[] runOne() {
    long range = prefixes.rows(patterns, 0);
    long least = leastKey(0);
    long most = least | text.afterKey(unmatched(0));
    for (KeySample sample : keys) {
      range = sample.narrow(range, least, most);
    }
    ranges[0] = range;
    Lane lane = new Lane();
    int[] ahead = new int[AHEAD];
    for (boolean searching = admit(lane); searching; searching = !isDone(lane)) {
      readAhead(lane, ahead);
      for (int step = 1; step < AHEAD && lane.low < lane.high; ) {
        int low = lane.low;
        lane.position = ahead[step];
        halve(lane);
        step = 2 * step + ((low - lane.low) >>> 31);
      }
    }
    return ranges;
  }

  /** Returns how many symbols of a pattern remain to be matched after the prefix table. */
  private int unmatched(int pattern) {
    return Math.max(0, patterns.length(pattern) - prefixes.length());
  }

  private long leastKey(int pattern) {
    int length = unmatched(pattern);
    return text.key(units, patterns.starts()[pattern + 1] / patterns.width() - length, length);
  }

  private void narrow() {
    long[] least = new long[ranges.length];
    long[] most = new long[ranges.length];
    for (int pattern = 0; pattern < ranges.length; pattern++) {
      ranges[pattern] = prefixes.rows(patterns, pattern);
      least[pattern] = leastKey(pattern);
      most[pattern] = least[pattern] | text.afterKey(unmatched(pattern));
    }
    for (KeySample sample : keys) {
      sample.narrow(ranges, least, most);
    }
  }

  /**
   * Fills {@code ahead} with the positions of the next possible midpoints, in heap order, and
   * prefetches the text there.
   */
  private void readAhead(Lane lane, int[] ahead) {
    int middle = lane.middle();
    int left = (lane.low + middle) >>> 1;
    int right = (middle + 1 + lane.high) >>> 1;
    ahead[1] = middle;
    ahead[2] = left;
    ahead[3] = right;
    ahead[4] = (lane.low + left) >>> 1;
    ahead[5] = (left + 1 + middle) >>> 1;
    ahead[6] = (middle + 1 + right) >>> 1;
    ahead[7] = (right + 1 + lane.high) >>> 1;
    for (int i = 1; i < AHEAD; i++) {
      ahead[i] = (int) positions.get(Math.min(ahead[i], lane.high - 1));
    }
    int sum = 0;
    for (int i = 1; i < AHEAD; i++) {
      sum += text.touch(ahead[i] + lane.known());
    }
    loaded = sum;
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
      sum += text.touch(lanes[i].position + lanes[i].known());
    }
    loaded = sum;
  }

  private void halve(Lane lane) {
    int middle = lane.middle();
    int most = lane.hasFiller ? Math.min(lane.length, text.remaining(lane.position)) : lane.length;
    int order = text.compare(lane.position, units, lane.from, lane.length, lane.known(), most);
    int shared = order >>> 1;
    if (shared == lane.length) {
      if (lane.goal == Goal.ANY) {
        lane.goal = Goal.START;
        lane.endRows = RowRange.of(middle + 1, lane.high);
        lane.endShared = lane.highShared;
      }
      order = lane.goal == Goal.END ? 1 : 0;
    }
    // A branch on which half remains cannot be predicted, so a mask chooses it.
    int before = -(order & 1);
    lane.low += (middle + 1 - lane.low) & before;
    lane.lowShared += (shared - lane.lowShared) & before;
    lane.high += (middle - lane.high) & ~before;
    lane.highShared += (shared - lane.highShared) & ~before;
  }

  /**
   * Records a bound of the range once it is found. After the start, the search continues with the
   * end.
   */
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
