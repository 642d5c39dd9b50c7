package dev.suffixd.engine.search;

import dev.suffixd.engine.step.StepRunner;

/** The occurrences in a whole version: summed by pattern, by shard, and in all. */
public record Totals(long[] byPattern, long[] byShard, long sum) {
  /** Counts in every shard. */
  public static Totals of(CountStep step, StepRunner steps) {
    long[] byPattern = null;
    long[] byShard = new long[steps.shards()];
    long sum = 0;
    for (int shard = 0; shard < byShard.length; shard++) {
      long[] counts = steps.run(shard, step);
      byShard[shard] = sum(counts);
      sum += byShard[shard];
      byPattern = byPattern == null ? counts : add(counts, byPattern);
    }
    return new Totals(
        byPattern == null ? new long[step.needles().patternCount()] : byPattern, byShard, sum);
  }

  private static long sum(long[] counts) {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }

  private static long[] add(long[] counts, long[] sums) {
    for (int pattern = 0; pattern < counts.length; pattern++) {
      sums[pattern] += counts[pattern];
    }
    return sums;
  }
}
