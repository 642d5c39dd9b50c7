package dev.suffixd.engine.scope;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.shard.Monitor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** Ways to wait during which a call can still be cancelled. */
public final class Locks {
  private static final long POLL_MILLIS = 20;

  private Locks() {}

  private interface Attempt {
    boolean within(long time, TimeUnit unit) throws InterruptedException;
  }

  /** Takes a lock. The monitor can stop the wait. */
  public static void lock(Lock lock, Monitor monitor) {
    repeat(lock::tryLock, monitor);
  }

  /** Takes a permit. The monitor can stop the wait. */
  public static void acquire(Semaphore permits, Monitor monitor) {
    repeat(permits::tryAcquire, monitor);
  }

  private static void repeat(Attempt attempt, Monitor monitor) {
    try {
      while (!attempt.within(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        monitor.worked(0);
      }
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }
}
