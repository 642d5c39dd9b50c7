package dev.suffixd.engine.step;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.shard.Monitor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** Waits that a call can be cancelled in. */
public final class Locks {
  private static final long POLL_MILLIS = 20;

  private Locks() {}

  /** Takes a lock. The monitor can stop the wait. */
  public static void lock(Lock lock, Monitor monitor) {
    try {
      while (!lock.tryLock(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        monitor.worked(0);
      }
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }
}
