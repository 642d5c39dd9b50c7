package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import java.lang.foreign.Arena;
import java.util.function.IntBinaryOperator;

/** Sorts numbers by keys of several digits, from the last digit to the first, outside the heap. */
final class RadixSort {
  private static final int MAX_DIGIT_BITS = 16;

  private RadixSort() {}

  /** Returns the bits of a digit whose buckets cost no more than so many items. */
  static int digitBits(int count) {
    return Math.min(MAX_DIGIT_BITS, PackedText.bitsFor(count));
  }

  /**
   * Returns the numbers below {@code count} by key, and equal ones in increasing order.
   *
   * @param digit gives a number's digit of {@code bits} bits at a place below {@code digits}
   */
  static Ints order(
      int count,
      int digits,
      int bits,
      IntBinaryOperator digit,
      Arena arena,
      BatchedMonitor progress) {
    Ints sorted = Ints.allocate(count, arena);
    try (Workspace workspace = new Workspace()) {
      Ints spare = Ints.allocate(count, workspace);
      for (int place = digits - 1; place >= 0; place--) {
        int[] starts = new int[(1 << bits) + 1];
        for (int item = 0; item < count; item++) {
          starts[digit.applyAsInt(item, place) + 1]++;
          progress.add(1);
        }
        for (int bucket = 1; bucket < starts.length; bucket++) {
          starts[bucket] += starts[bucket - 1];
        }
        Ints from = place % 2 == 0 ? spare : sorted;
        Ints to = place % 2 == 0 ? sorted : spare;
        for (int i = 0; i < count; i++) {
          int item = place == digits - 1 ? i : from.get(i);
          to.set(starts[digit.applyAsInt(item, place)]++, item);
          progress.add(1);
        }
      }
    }
    return sorted;
  }
}
