package dev.suffixd.engine.step;

import dev.suffixd.catalog.Progress;

/**
 * Holds the progress of a job that any thread may run, so that only the call's own thread reports
 * it, and only once the jobs before it are done.
 */
public final class ProgressRelay implements Progress {
  private final Progress target;
  private final Thread caller;
  private volatile long done;
  private volatile long total;

  /** Takes the call's listener and its thread. */
  public ProgressRelay(Progress target, Thread caller) {
    this.target = target;
    this.caller = caller;
  }

  @Override
  public void report(long done, long total) {
    this.total = total;
    this.done = done;
    if (Thread.currentThread().equals(caller)) {
      pass();
    }
  }

  /** Passes on the latest report, if there is one. For the call's thread. */
  public void pass() {
    if (done > 0) {
      target.report(done, total);
    }
  }
}
