package dev.suffixd.succinct;

import java.util.function.LongConsumer;

/** Counts the steps of a build, and reports them to the caller in batches. */
final class Work {
  private static final int BATCH = 1 << 16;

  private final LongConsumer worked;
  private long steps;

  Work(LongConsumer worked) {
    this.worked = worked;
  }

  /** Adds steps. Throws what the caller's listener throws. */
  void did(long more) {
    steps += more;
    if (steps >= BATCH) {
      worked.accept(steps);
      steps = 0;
    }
  }
}
