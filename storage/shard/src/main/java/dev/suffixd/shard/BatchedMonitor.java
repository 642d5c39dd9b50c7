package dev.suffixd.shard;

import dev.suffixd.succinct.Internal;

/** Collects a loop's small amounts of work, and reports them to a monitor in batches. */
@Internal
public final class BatchedMonitor {
  private static final int REPORT = 1 << 14;

  private final Monitor monitor;
  private long unreported;
  private long steps;

  public BatchedMonitor(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Counts work, and now and then tells the monitor, which may throw. */
  public void add(long units) {
    unreported += units;
    if (unreported >= REPORT) {
      monitor.worked(unreported);
      unreported = 0;
    }
  }

  /**
   * Counts a step that makes no progress, so that a long run of such steps can still be cancelled.
   */
  public void alive() {
    alive(1);
  }

  /** Counts {@code count} steps that make no progress. */
  public void alive(int count) {
    steps += count;
    if (steps >= REPORT) {
      steps = 0;
      monitor.worked(0);
    }
  }
}
