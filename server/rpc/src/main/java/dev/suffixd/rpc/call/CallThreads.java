package dev.suffixd.rpc.call;

import dev.suffixd.catalog.system.Niceness;
import dev.suffixd.shard.Monitor;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A thread for each call, which gives way to calls that start later: the older it is, the more.
 * Without that, a short call waits for a tick of the system's clock whenever the processors are
 * busy. A call that runs alone never gives way.
 *
 * <p>A thread that has given way ends with its call. The JDK's pools would have it start its
 * successor, which inherits its niceness.
 */
final class CallThreads {
  private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final long IDLE_SECONDS = 10;

  private final BlockingQueue<Runnable> idle = new SynchronousQueue<>();
  private final ThreadFactory factory =
      Thread.ofPlatform().name("suffixd-work-", 0).daemon().factory();
  private volatile long latestStart = System.nanoTime();

  /** Notes a call that starts now, on a thread that cannot give way. */
  void noteStart() {
    latestStart = System.nanoTime();
  }

  /** Notes a call that starts now, and returns what its own threads must tell of their work. */
  Monitor start() {
    long start = System.nanoTime();
    latestStart = start;
    return _ -> {
      long steps = (latestStart - start) / STEP_NANOS;
      if (steps > 0) {
        Niceness.raiseTo((int) Math.min(steps, Niceness.MOST));
      }
    };
  }

  /** Runs a call at once. */
  void execute(Runnable call) {
    if (!idle.offer(call)) {
      factory.newThread(() -> serve(call)).start();
    }
  }

  private void serve(Runnable first) {
    for (Runnable call = first; call != null; call = Niceness.current() == 0 ? await() : null) {
      call.run();
    }
  }

  private @Nullable Runnable await() {
    try {
      return idle.poll(IDLE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      return null;
    }
  }
}
