package dev.suffixd.rpc.call;

import dev.suffixd.catalog.system.Niceness;
import dev.suffixd.shard.Monitor;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs each call on its own thread, and raises that thread's niceness as later calls start: the
 * older the call, the higher. Without this, a short call waits for a scheduler tick whenever the
 * processors are busy. A call that runs alone keeps its priority.
 *
 * <p>A thread whose niceness was raised ends with its call. The JDK's pools would have that thread
 * start its successor, which would inherit the niceness.
 */
final class CallThreads {
  private static final long STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
  private static final long IDLE_SECONDS = 10;

  private final BlockingQueue<Runnable> idle = new SynchronousQueue<>();
  private final ThreadFactory factory =
      Thread.ofPlatform().name("suffixd-work-", 0).daemon().factory();
  private volatile long latestStart = System.nanoTime();

  /** Records the start of a call whose thread must keep its niceness. */
  void noteStart() {
    latestStart = System.nanoTime();
  }

  /**
   * Records the start of a call. The call's threads must report their work to the returned monitor,
   * which raises their niceness.
   */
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
