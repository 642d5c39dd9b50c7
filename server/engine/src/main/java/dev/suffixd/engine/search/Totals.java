package dev.suffixd.engine.search;

import dev.suffixd.engine.step.StepRunner;

/** The occurrences in a whole version, summed by pattern and by shard. */
public record Totals(long[] byPattern, long[] byShard) {
  /** Counts in every shard. */
  public static Totals of(CountStep step, StepRunner steps) {
    long[] byPattern = new long[step.needles().patternCount()];
    long[] byShard = new long[steps.shards()];
    for (int shard = 0; shard < byShard.length; shard++) {
      long[] counts = steps.run(shard, step);
      for (int pattern = 0; pattern < counts.length; pattern++) {
        byPattern[pattern] += counts[pattern];
        byShard[shard] += counts[pattern];
      }
    }
    return new Totals(byPattern, byShard);
  }
}
