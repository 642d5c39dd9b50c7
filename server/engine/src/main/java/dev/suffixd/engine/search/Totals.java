package dev.suffixd.engine.search;

import dev.suffixd.engine.step.StepRunner;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;

/** The occurrences in a whole version: summed by pattern, by shard, and in all. */
public record Totals(long[] byPattern, long[] byShard, long sum) {
  /** Counts in every shard. */
  public static Totals of(CountStep step, StepRunner steps) {
    long[] byPattern = new long[step.needles().patternCount()];
    long[] byShard = new long[steps.shards()];
    ObjIntConsumer<long[]> adder = (counts, shard) -> byShard[shard] = add(counts, byPattern);
    if (step.needles().suitThreads()) {
      steps.runAllAtOnce(step, adder);
    } else {
      steps.runAll(step, adder);
    }
    return new Totals(byPattern, byShard, Arrays.stream(byShard).sum());
  }

  /** Adds counts to sums, and returns their total. */
  private static long add(long[] counts, long[] sums) {
    long total = 0;
    for (int pattern = 0; pattern < counts.length; pattern++) {
      sums[pattern] += counts[pattern];
      total += counts[pattern];
    }
    return total;
  }
}
