package dev.suffixd.engine.exact;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.RowRange;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Tells which needles' row ranges hold a row. Any two such ranges are nested or apart, so they form
 * a forest: the answer is the last range that starts by the row, or an ancestor, and all above it.
 */
final class RangeStabber {
  private final int[] needles;
  private final int[] starts;
  private final int[] ends;
  private final int[] parents;
  private final int[] found;
  private final BatchedMonitor progress;

  RangeStabber(long[] ranges, Monitor monitor) {
    this.progress = new BatchedMonitor(monitor);
    this.needles =
        IntStream.range(0, ranges.length)
            .filter(needle -> RowRange.size(ranges[needle]) > 0)
            .boxed()
            .sorted(Comparator.comparingLong(needle -> ranges[needle] ^ Integer.MAX_VALUE))
            .mapToInt(Integer::intValue)
            .toArray();
    this.starts = Arrays.stream(needles).map(needle -> RowRange.start(ranges[needle])).toArray();
    this.ends = Arrays.stream(needles).map(needle -> RowRange.end(ranges[needle])).toArray();
    this.parents = new int[needles.length];
    this.found = new int[needles.length];
    for (int range = 0; range < needles.length; range++) {
      parents[range] = holder(range - 1, starts[range]);
    }
  }

  /** Returns how many needles have the row. {@link #found} then gives them, in order. */
  int find(int row) {
    int started = 0;
    for (int end = starts.length; started < end; ) {
      int middle = (started + end) >>> 1;
      if (starts[middle] <= row) {
        started = middle + 1;
      } else {
        end = middle;
      }
    }
    int count = 0;
    for (int range = holder(started - 1, row); range >= 0; range = parents[range]) {
      found[count++] = needles[range];
    }
    if (count > 1) {
      Arrays.sort(found, 0, count);
    }
    return count;
  }

  int found(int index) {
    return found[index];
  }

  private int holder(int range, int row) {
    while (range >= 0 && ends[range] <= row) {
      range = parents[range];
      progress.alive();
    }
    return range;
  }
}
