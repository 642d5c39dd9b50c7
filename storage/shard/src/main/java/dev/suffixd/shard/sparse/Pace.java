package dev.suffixd.shard.sparse;

import dev.suffixd.shard.Monitor;

/** Gathers small amounts of work, so that a loop can report at every turn. */
final class Pace {
  private static final int STEP = 1 << 14;

  private final Monitor monitor;
  private long unreported;

  Pace(Monitor monitor) {
    this.monitor = monitor;
  }

  void add(int units) {
    unreported += units;
    if (unreported >= STEP) {
      long done = unreported;
      unreported = 0;
      monitor.worked(done);
    }
  }
}
