package dev.suffixd.client;

import io.grpc.Deadline;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The growing pauses between the calls of one operation, until its resume timeout is over. */
final class Backoff {
  private static final long FIRST_PAUSE_MILLIS = 25;
  private static final long LONGEST_PAUSE_MILLIS = 2_000;

  private final Duration resumeTimeout;
  private final @Nullable Deadline deadline;
  private final CountDownLatch stopped = new CountDownLatch(1);

  /** When to give up. Receiving results resets it, but opening a call does not. */
  private @Nullable Deadline patience;

  private long pauseMillis = FIRST_PAUSE_MILLIS;

  Backoff(Duration resumeTimeout, @Nullable Deadline deadline) {
    this.resumeTimeout = resumeTimeout;
    this.deadline = deadline;
  }

  /** Restarts the resume timeout, so that the next failure gets all of it. */
  void reset() {
    patience = null;
    pauseMillis = FIRST_PAUSE_MILLIS;
  }

  /** Waits before the next call, or throws the last one's failure if it is time to give up. */
  void pause(SuffixdException failure) {
    if (patience == null) {
      patience = Deadline.after(TimeUnit.NANOSECONDS.convert(resumeTimeout), TimeUnit.NANOSECONDS);
    }
    if (patience.isExpired()) {
      throw failure;
    }
    Deadline end = deadline == null ? patience : patience.minimum(deadline);
    long millis = ThreadLocalRandom.current().nextLong(pauseMillis / 2, pauseMillis);
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
    try {
      stopped.await(
          Math.min(millis, end.timeRemaining(TimeUnit.MILLISECONDS) + 1), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw Failures.interrupted();
    }
  }

  /** Cuts short this pause and all later ones. Any thread may do that. */
  void stop() {
    stopped.countDown();
  }

  boolean isStopped() {
    return stopped.getCount() == 0;
  }
}
