package dev.suffixd.catalog;

import dev.suffixd.shard.Monitor;

/**
 * Receives progress reports from long work, several times a second and on any thread. It cancels
 * the work by throwing.
 */
@FunctionalInterface
public interface Progress {
  /** Never stops the work. */
  Progress NONE = (_, _) -> {};

  /** Says how far the work is. Both numbers are 0 while it waits or prepares. */
  void report(long done, long total);

  /** Returns a monitor for work that waits or prepares. */
  default Monitor waiting() {
    return _ -> report(0, 0);
  }
}
