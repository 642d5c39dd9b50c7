package dev.suffixd.engine.exact;

import dev.suffixd.engine.step.StepCache;
import dev.suffixd.engine.step.StepContext;

/** Gives a shard's occurrences in one order, from any key on. For one thread at a time. */
public interface HitFinder extends StepCache.Kept {
  /** The bound that leaves out no occurrence. */
  long ALL = Long.MAX_VALUE;

  /** The same for the last slice. */
  long LAST = ALL - 1;

  /**
   * Does a bounded amount of work, and returns at most {@code most} occurrences, perhaps none. If
   * none is left before the bound, the batch's next key is the bound or later, or the end.
   *
   * @param until the bound: {@link #ALL}, {@link #LAST} or one of the {@link #cuts}
   * @param wanted how many the caller may ask for in all
   */
  Hits next(long key, long until, int most, long wanted);

  /**
   * Returns increasing keys that cut the work after a key into slices, which {@link #copy copies}
   * can do at the same time. There are none if that would not pay.
   *
   * @param hitNanos what the caller spends on each occurrence
   */
  long[] cuts(long key, double hitNanos);

  /** Returns a finder of the same occurrences for another thread. */
  HitFinder copy(StepContext context);
}
