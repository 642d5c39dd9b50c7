package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;

/** Reports the progress of a loop over rows or positions. */
public final class LoopProgress {
  private static final int STEP = 1 << 18;

  private LoopProgress() {}

  /**
   * Call this with each index of a pass, or with the last index of each block whose size is a power
   * of two.
   */
  public static void at(long index, Monitor monitor) {
    if ((index & (STEP - 1)) == STEP - 1) {
      monitor.worked(STEP);
    }
  }
}
