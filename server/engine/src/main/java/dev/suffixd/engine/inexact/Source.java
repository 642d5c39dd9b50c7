package dev.suffixd.engine.inexact;

import dev.suffixd.engine.exact.HitFinder;
import dev.suffixd.engine.exact.SortedKeys;
import java.util.Queue;

/** Gives the occurrences of some needles in order of key. */
interface Source {
  /** What {@link #fill} returns after the last. */
  long DONE = SortedKeys.NONE;

  /**
   * Does a bounded amount of work, and appends the next occurrences from a key on, which is never
   * less than the one before. It may also give some before the key.
   *
   * @param until the bound of {@link HitFinder#next}, at which it may stop
   * @return a lower bound on the keys of the occurrences that are still to come
   */
  long fill(long from, long until, Queue<InexactHit> out);
}
