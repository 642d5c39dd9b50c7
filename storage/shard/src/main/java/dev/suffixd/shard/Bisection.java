package dev.suffixd.shard;

import dev.suffixd.succinct.Internal;
import java.util.function.IntPredicate;

/** Binary search over numbers. */
@Internal
public final class Bisection {
  private Bisection() {}

  /**
   * Returns the first of {@code [low, high)} that passes a test, or {@code high}. All after it must
   * pass too.
   */
  public static int first(int low, int high, IntPredicate reached) {
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (reached.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
