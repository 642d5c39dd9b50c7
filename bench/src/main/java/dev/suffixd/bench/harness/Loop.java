package dev.suffixd.bench.harness;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** Times a hot loop that has no peer. */
public final class Loop {
  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the work.
  private static long sink;

  private Loop() {}

  /**
   * Returns the median nanoseconds for one of a round's steps. The work gets the round's number.
   */
  public static double nanos(Setup setup, long steps, IntToLongFunction work) {
    setup.warm(() -> sink = work.applyAsLong(0));
    double[] times = new double[Comparison.ROUNDS - Comparison.WARM_ROUNDS];
    for (int i = 0; i < times.length; i++) {
      long start = System.nanoTime();
      sink = work.applyAsLong(Comparison.WARM_ROUNDS + i);
      times[i] = (double) (System.nanoTime() - start) / (double) steps;
    }
    Arrays.sort(times);
    return times[times.length / 2];
  }
}
