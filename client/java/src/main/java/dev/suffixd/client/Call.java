package dev.suffixd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One gRPC call as blocking sends and receives, with flow control both ways. One thread uses it;
 * any may close it.
 */
final class Call<Q, R> implements AutoCloseable {
  /** How many responses to prefetch, so that the next is parsed while the caller uses one. */
  private static final int READ_AHEAD = 2;

  private final ClientCall<Q, R> call;
  private final boolean isStream;
  private final String address;

  /** A ClientCall is not thread-safe. The listener never takes this lock. */
  private final Object sending = new Object();

  private final Queue<R> received = new ArrayDeque<>();
  private boolean ended;
  private @Nullable SuffixdException failure;
  private long readySignals;
  private volatile boolean closed;

  private Call(ClientCall<Q, R> call, boolean isStream, String address) {
    this.isStream = isStream;
    this.call = call;
    this.address = address;
  }

  static <Q, R> Call<Q, R> start(
      Channel channel, MethodDescriptor<Q, R> method, CallOptions options) {
    // The listener never blocks, and handing it to an executor takes longer than most searches.
    ClientCall<Q, R> call = channel.newCall(method, options.withExecutor(Runnable::run));
    Call<Q, R> started =
        new Call<>(call, !method.getType().serverSendsOneMessage(), channel.authority());
    call.start(started.new Listener(), new Metadata());
    call.request(READ_AHEAD);
    return started;
  }

  /** Waits until the transport has room, then sends. Fails as soon as the call has. */
  void send(Q request) {
    while (true) {
      long seen = checkOpen();
      synchronized (sending) {
        if (!closed && call.isReady()) {
          call.sendMessage(request);
          return;
        }
      }
      awaitSignal(seen);
    }
  }

  /** Sends the last request without waiting. */
  void sendLast(Q request) {
    synchronized (sending) {
      if (!closed) {
        call.sendMessage(request);
        call.halfClose();
      }
    }
  }

  /** Returns the next response, or null after the last. A failure comes after all responses. */
  @Nullable R next() {
    R response;
    boolean open;
    synchronized (this) {
      while (received.isEmpty() && !ended) {
        await();
      }
      response = received.poll();
      open = !ended;
      if (response == null && failure != null) {
        throw rethrown(failure);
      }
    }
    if (open && isStream) {
      call.request(1);
    }
    return response;
  }

  /** Gives a listener every response that is left, and returns the last. */
  R last(Consumer<R> listener) {
    R last = null;
    for (R response = next(); response != null; response = next()) {
      listener.accept(response);
      last = response;
    }
    if (last == null) {
      throw Failures.protocol("a call ended with no response");
    }
    return last;
  }

  /** Waits for the status after the last response, so that closing does not cancel the call. */
  synchronized void finish() {
    while (!ended && received.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException e) {
        // The answer is complete, so the caller still gets it.
        Thread.currentThread().interrupt();
        return;
      }
    }
  }

  /** Throws if the call has ended; returns how often the transport has become ready. */
  synchronized long checkOpen() {
    if (ended) {
      throw failure != null ? rethrown(failure) : Failures.protocol("it ended a call early");
    }
    return readySignals;
  }

  /** Tells whether the call ended because its connection broke or it stalled. */
  synchronized boolean broke() {
    return failure != null && failure.isBreak();
  }

  /** Cancels the call, unless it has ended. */
  @Override
  public void close() {
    synchronized (this) {
      if (ended) {
        return;
      }
      received.clear();
      end(Failures.cancelled("the call was closed"));
    }
    synchronized (sending) {
      closed = true;
      call.cancel("closed by the client", null);
    }
  }

  private synchronized void awaitSignal(long seen) {
    while (readySignals == seen && !ended) {
      await();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      throw Failures.interrupted();
    }
  }

  private synchronized void end(@Nullable SuffixdException failure) {
    if (!ended) {
      this.ended = true;
      this.failure = failure;
      notifyAll();
    }
  }

  /** Gives the failure the caller's stack instead of a transport thread's. */
  private static SuffixdException rethrown(SuffixdException e) {
    return SuffixdException.of(
        e.code(), e.reason(), String.valueOf(e.getMessage()), e.metadata(), e.getCause());
  }

  private final class Listener extends ClientCall.Listener<R> {
    @Override
    public void onMessage(R response) {
      synchronized (Call.this) {
        if (!ended) {
          received.add(response);
          // A single response arrives together with the call's end, so one wake-up serves both.
          if (isStream) {
            Call.this.notifyAll();
          }
        }
      }
    }

    @Override
    public void onReady() {
      synchronized (Call.this) {
        readySignals++;
        Call.this.notifyAll();
      }
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      end(status.isOk() ? null : Failures.of(status, trailers, address));
    }
  }
}
