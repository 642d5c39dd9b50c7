package dev.suffixd.shard.search;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Manber and Myers's binary search, in Fischer's succinct form (7.6.2): what the middle suffix
 * shares with a bound is a range minimum of the LCP array. It settles most steps without the text.
 *
 * <p>Time, for k rows: O(log k) range minima, and O(m + log k) symbols compared, since no symbol of
 * the pattern is matched twice.
 */
final class LcpSearch extends PatternSearch<LcpSearch.Bisection> {
  /** The search between two rows, and what the pattern shares with the suffix of each. */
  static final class Bisection extends Lane {
    int low = -1;
    int high;
    int lowShared;
    int highShared;

    /** The pattern's first row, once the search has turned to its end. */
    int first = -1;

    /** The first bound after a row that has the pattern, and what it shares. */
    int after = -1;

    int afterShared;

    Bisection(Patterns patterns, int pattern, int rows) {
      super(patterns, pattern);
      this.high = rows;
      this.most = length;
    }

    /** Takes what the middle row shares with the pattern, and if they differ which sorts first. */
    void halve(int shared, boolean rowIsLarger) {
      if (shared == length && after < 0) {
        after = high;
        afterShared = highShared;
      }
      if (shared == length ? first < 0 : rowIsLarger) {
        high = row;
        highShared = shared;
      } else {
        low = row;
        lowShared = shared;
      }
    }

    /** Turns from the start to the end when it is time, and tells whether the search is over. */
    boolean finish() {
      if (high - low == 1 && first < 0 && after >= 0) {
        first = high;
        low = high;
        lowShared = length;
        high = after;
        highShared = afterShared;
      }
      if (high - low == 1 && first >= 0) {
        answer = RowRange.of(first, high);
      }
      return high - low == 1;
    }
  }

  LcpSearch(Shard shard, Patterns patterns, Monitor monitor) {
    super(shard, patterns, monitor);
  }

  @Override
  Bisection start(int pattern) {
    return new Bisection(patterns, pattern, rows);
  }

  @Override
  List<Bisection> step(List<Bisection> lanes) {
    List<Bisection> compared = new ArrayList<>();
    List<Bisection> uneven = new ArrayList<>();
    for (Bisection lane : lanes) {
      lane.row = (lane.low + lane.high) >>> 1;
      lane.known = Math.max(lane.lowShared, lane.highShared);
      (lane.lowShared == lane.highShared ? compared : uneven).add(lane);
    }
    long[] ranges = new long[uneven.size()];
    Arrays.setAll(ranges, i -> toCloserBound(uneven.get(i)));
    int[] common = tree.commonPrefixes(ranges);
    for (int i = 0; i < common.length; i++) {
      Bisection lane = uneven.get(i);
      if (common[i] == lane.known && lane.known < lane.length) {
        compared.add(lane);
      } else {
        // The row is on the closer bound's side just if it stays with that bound for longer.
        boolean lowIsCloser = lane.lowShared > lane.highShared;
        lane.halve(Math.min(common[i], lane.known), common[i] < lane.known == lowIsCloser);
      }
    }
    compare(compared);
    compared.forEach(lane -> lane.halve(lane.shared(), lane.textIsLarger()));
    return lanes.stream().filter(lane -> !lane.finish()).toList();
  }

  /** Returns the rows from the middle to the bound that shares more with the pattern. */
  private static long toCloserBound(Bisection lane) {
    return lane.lowShared > lane.highShared
        ? RowRange.of(lane.low, lane.row + 1)
        : RowRange.of(lane.row, lane.high + 1);
  }
}
