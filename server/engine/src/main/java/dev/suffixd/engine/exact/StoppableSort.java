package dev.suffixd.engine.exact;

import dev.suffixd.shard.BatchedMonitor;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** Sorts in place, in pieces between which a monitor can stop it. */
final class StoppableSort {
  /** The library sorts this many keys in about a tenth of a second. */
  private static final int PIECE = 1 << 20;

  private StoppableSort() {}

  /** Sorts {@code [from, to)}: splits it around random keys until the parts are small. */
  static void sort(long[] keys, int from, int to, BatchedMonitor progress) {
    if (to - from <= PIECE) {
      Arrays.sort(keys, from, to);
      progress.alive(to - from);
      return;
    }
    long pivot = keys[ThreadLocalRandom.current().nextInt(from, to)];
    int low = from;
    int high = to - 1;
    while (low <= high) {
      while (keys[low] < pivot) {
        low++;
      }
      while (keys[high] > pivot) {
        high--;
      }
      if (low <= high) {
        long key = keys[low];
        keys[low++] = keys[high];
        keys[high--] = key;
      }
      progress.alive();
    }
    sort(keys, from, high + 1, progress);
    sort(keys, low, to, progress);
  }
}
