package dev.suffixd.shard;

import dev.suffixd.succinct.Internal;

/** Gathers a loop's small amounts of work into few reports. */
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

  /** Counts a step that is no progress, so that a long run of them can still be cancelled. */
  public void alive() {
    alive(1);
  }

  /** Counts so many such steps at once. */
  public void alive(int count) {
    steps += count;
    if (steps >= REPORT) {
      steps = 0;
      monitor.worked(0);
    }
  }
}
