package dev.suffixd.engine.search;

import dev.suffixd.engine.step.Memo;

/** Gives a shard's occurrences in one order, from any key on. */
interface HitFinder extends Memo.Kept {
  /**
   * Does a bounded amount of work, and returns at most {@code most} occurrences, perhaps none.
   *
   * @param wanted how many the caller may ask for in all
   */
  Hits next(long key, int most, long wanted);
}
