package dev.suffixd.engine.exact;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.engine.step.StepCache;

/** Gives a shard's occurrences in one order, from any key on. */
public interface HitFinder extends StepCache.Kept {
  /**
   * Does a bounded amount of work, and returns at most {@code most} occurrences, perhaps none.
   *
   * @param wanted how many the caller may ask for in all
   */
  Hits next(long key, int most, long wanted);

  /** Gives all occurrences. */
  default void forEach(Matched.Visitor visitor, int batch) {
    for (long key = 0; key != Place.END; ) {
      Hits hits = next(key, batch, Long.MAX_VALUE);
      for (int i = 0; i < hits.size; i++) {
        visitor.visit(hits.needles[i], hits.positions[i]);
      }
      key = hits.next;
    }
  }
}
