package dev.suffixd.client;

import io.grpc.CallOptions;
import io.grpc.Deadline;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stream of responses that outlives its calls: once it has begun, a broken call is followed by a
 * new one, with whatever request its owner then wants.
 */
final class ResumingCall<Q, R> implements AutoCloseable {
  private static final long FIRST_PAUSE_MILLIS = 25;
  private static final long LONGEST_PAUSE_MILLIS = 2_000;

  private final Connection connection;
  private final MethodDescriptor<Q, R> method;
  private final CallOptions options;
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable Call<Q, R> call;
  private boolean begun;

  /** When to give up. Results start it anew; a call that opens and brings none does not. */
  private @Nullable Deadline patience;

  private long pauseMillis = FIRST_PAUSE_MILLIS;

  ResumingCall(Connection connection, MethodDescriptor<Q, R> method) {
    this.connection = connection;
    this.method = method;
    this.options = connection.begin();
  }

  /** Returns the next response. If that takes a new call, {@code request} opens it. */
  R next(Supplier<Q> request) {
    while (true) {
      try {
        R response = current(request).next();
        if (response == null) {
          throw Failures.protocol("a stream ended without its summary");
        }
        begun = true;
        return response;
      } catch (SuffixdException e) {
        drop();
        if (!begun || !(e.code() == Status.Code.UNAVAILABLE || e.reason() == Reason.STALLED)) {
          throw e;
        }
        pause(e);
      }
    }
  }

  /** Notes that results came, so that the next break gets the whole resume timeout. */
  void progressed() {
    patience = null;
    pauseMillis = FIRST_PAUSE_MILLIS;
  }

  /** Ends the call whose summary came, without cancelling it. */
  void finish() {
    Call<Q, R> finished = call;
    if (finished != null) {
      finished.finish();
    }
    drop();
  }

  @Override
  public void close() {
    closed.countDown();
    drop();
  }

  private Call<Q, R> current(Supplier<Q> request) {
    Call<Q, R> current = call;
    if (current == null) {
      checkNotClosed();
      current = connection.open(method, options);
      call = current;
      current.sendLast(request.get());
    }
    checkNotClosed();
    return current;
  }

  private void checkNotClosed() {
    if (closed.getCount() == 0 || connection.isClosed()) {
      throw Failures.cancelled("the results or their client were closed");
    }
  }

  private void drop() {
    Call<Q, R> dropped = call;
    call = null;
    if (dropped != null) {
      dropped.close();
    }
  }

  private void pause(SuffixdException failure) {
    if (patience == null) {
      patience =
          Deadline.after(
              TimeUnit.NANOSECONDS.convert(connection.resumeTimeout()), TimeUnit.NANOSECONDS);
    }
    if (patience.isExpired()) {
      throw failure;
    }
    Deadline deadline = options.getDeadline();
    Deadline end = deadline == null ? patience : patience.minimum(deadline);
    long millis = ThreadLocalRandom.current().nextLong(pauseMillis / 2, pauseMillis);
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
    try {
      if (closed.await(
          Math.min(millis, end.timeRemaining(TimeUnit.MILLISECONDS) + 1), TimeUnit.MILLISECONDS)) {
        checkNotClosed();
      }
    } catch (InterruptedException e) {
      throw Failures.interrupted();
    }
  }
}
