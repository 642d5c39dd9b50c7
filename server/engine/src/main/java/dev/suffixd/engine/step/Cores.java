package dev.suffixd.engine.step;

import java.util.concurrent.atomic.AtomicInteger;

/** Counts the threads that do long work for queries, so that a query borrows only idle cores. */
public final class Cores {
  /** A thread that starts long work within other long work counts once. */
  private static final ThreadLocal<Boolean> COUNTED = ThreadLocal.withInitial(() -> false);

  private final int count;
  private final AtomicInteger busy = new AtomicInteger();

  /** Takes the number of cores. */
  public Cores(int count) {
    this.count = count;
  }

  int count() {
    return count;
  }

  /** Takes a core for the current thread if one is idle. */
  boolean tryEnter() {
    boolean entered = busy.getAndUpdate(now -> now < count ? now + 1 : now) < count;
    COUNTED.set(entered);
    return entered;
  }

  /** Gives back the core that {@link #tryEnter} took. */
  void leave() {
    COUNTED.set(false);
    busy.decrementAndGet();
  }

  /** Runs work on the current thread, whether or not a core is idle. */
  void run(Runnable work) {
    if (COUNTED.get()) {
      work.run();
      return;
    }
    COUNTED.set(true);
    busy.incrementAndGet();
    try {
      work.run();
    } finally {
      leave();
    }
  }
}
