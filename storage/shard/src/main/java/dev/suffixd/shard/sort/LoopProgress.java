package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;

/** Reports the progress of a loop over rows or positions. */
public final class LoopProgress {
  private static final int STEP = 1 << 18;

  private LoopProgress() {}

  /** To be called with each index of a pass, or the last of each block of a power of two. */
  public static void at(long index, Monitor monitor) {
    if ((index & (STEP - 1)) == STEP - 1) {
      monitor.worked(STEP);
    }
  }
}
