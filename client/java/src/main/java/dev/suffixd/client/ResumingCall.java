package dev.suffixd.client;

import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A stream of responses that can span several calls. Once the stream has started, a broken call is
 * replaced by a new one, whose request the owner supplies.
 */
final class ResumingCall<Q, R> implements AutoCloseable {
  private final Connection connection;
  private final MethodDescriptor<Q, R> method;
  private final CallOptions options;
  private final Backoff backoff;
  private volatile @Nullable Call<Q, R> call;
  private boolean begun;

  ResumingCall(Connection connection, MethodDescriptor<Q, R> method) {
    this.connection = connection;
    this.method = method;
    this.options = connection.begin();
    this.backoff = new Backoff(connection.resumeTimeout(), options.getDeadline());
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
        if (!begun || !e.isBreak()) {
          throw e;
        }
        backoff.pause(e);
      }
    }
  }

  /** Makes the first call retry too if it breaks. */
  void assumeBegun() {
    begun = true;
  }

  /** Records that results arrived, which restarts the resume timeout for the next failure. */
  void progressed() {
    backoff.reset();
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
    backoff.stop();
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
    if (backoff.isStopped() || connection.isClosed()) {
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
}
