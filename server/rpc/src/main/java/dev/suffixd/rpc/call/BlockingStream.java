package dev.suffixd.rpc.call;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.rpc.access.Caller;
import dev.suffixd.shard.Monitor;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A streaming call as blocking sends and receives. At most one request and one response are held
 * for it, however slow the other side is.
 */
public final class BlockingStream<Q, R> implements Monitor {
  private static final long PROGRESS_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** A stream whose client reads nothing for this long drops what it has computed ahead. */
  private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final ServerCallStreamObserver<R> client;
  private final Monitor monitor;
  private final CallLimits limits;
  private final Caller caller = Caller.current();
  private final ResponseMemory.@Nullable Share memory = ResponseWatch.current();
  private @Nullable Q received;
  private boolean halfClosed;
  private long signals;
  private long nextProgress = System.nanoTime();
  private volatile boolean cancelled;

  /** Must be called before the service's method returns. */
  BlockingStream(StreamObserver<R> client, Monitor monitor, CallLimits limits) {
    this.client = (ServerCallStreamObserver<R>) client;
    this.monitor = monitor;
    this.limits = limits;
    this.client.setOnReadyHandler(this::wake);
    this.client.setOnCancelHandler(this::cancel);
    // Neither of those handlers runs when an interceptor ends the call.
    Context.current().addListener(_ -> wake(), Runnable::run);
  }

  static DatabaseException cancelled() {
    return new DatabaseException(
        Reason.CANCELLED, "the call was cancelled, or passed its deadline");
  }

  /**
   * Returns the observer of the client's messages. It gets each one only after {@link #receive}
   * asks for it.
   */
  StreamObserver<Q> requests() {
    client.disableAutoRequest();
    return new StreamObserver<>() {
      @Override
      public void onNext(Q request) {
        synchronized (BlockingStream.this) {
          received = request;
          wake();
        }
      }

      @Override
      public void onCompleted() {
        synchronized (BlockingStream.this) {
          halfClosed = true;
          wake();
        }
      }

      @Override
      public void onError(Throwable failure) {
        cancel();
      }
    };
  }

  /** Throws once the call is cancelled or the server is stopping. */
  @Override
  public void worked(long units) {
    monitor.worked(units);
    if (cancelled) {
      throw cancelled();
    }
  }

  /** Waits for the next request; returns null after the last. */
  public @Nullable Q receive() {
    client.request(1);
    await(this::hasRequest, "sent");
    synchronized (this) {
      Q request = received;
      received = null;
      return request;
    }
  }

  private synchronized boolean hasRequest() {
    return received != null || halfClosed;
  }

  public boolean hasRoom() {
    return client.isReady();
  }

  /**
   * Waits until the transport and the heap have room. Call this before computing the next response.
   */
  public void awaitRoom() {
    await(client::isReady, "read");
    if (memory != null) {
      memory.startPage(this);
    }
  }

  /** Sends without waiting. */
  public void send(R response) {
    client.onNext(response);
    if (memory != null) {
      memory.endPage();
    }
  }

  /**
   * Returns a listener that stops the work once the call is cancelled, and sends progress messages.
   * It sends at most ten a second, and none to a slow client.
   */
  public Progress progress(Function<dev.suffixd.v1.Progress, R> message) {
    return (done, total) -> {
      worked(0);
      synchronized (client) {
        if (total > 0 && System.nanoTime() - nextProgress >= 0 && client.isReady()) {
          nextProgress = System.nanoTime() + PROGRESS_NANOS;
          client.onNext(
              message.apply(
                  dev.suffixd.v1.Progress.newBuilder().setDone(done).setTotal(total).build()));
        }
      }
    };
  }

  /** Sends a stream's pages, each asked for only when there is room for it. */
  public <T> void sendAll(Pages<T> pages, Function<Page<T>, R> message) {
    boolean more = true;
    while (more) {
      if (!awaitBriefly()) {
        pages.pause();
      }
      awaitRoom();
      more = sendPage(pages.next(), message);
    }
  }

  /** Tells whether the transport has room soon. */
  private boolean awaitBriefly() {
    long deadline = System.nanoTime() + PAUSE_NANOS;
    for (long seen = signals(); !client.isReady(); seen = signals()) {
      worked(0);
      if (!awaitSignal(seen, deadline)) {
        return false;
      }
    }
    return true;
  }

  private <T> boolean sendPage(Page<T> page, Function<Page<T>, R> message) {
    send(message.apply(page));
    return page.end() == null;
  }

  /**
   * Tests the condition outside the lock, since a transport may hold its own lock while it signals.
   */
  private void await(BooleanSupplier condition, String verb) {
    long start = System.nanoTime();
    long deadline = start + limits.stall().toNanos();
    caller.startWaiting(start);
    for (long seen = signals(); ; seen = signals()) {
      worked(0);
      if (condition.getAsBoolean()) {
        caller.stopWaiting();
        return;
      }
      if (!awaitSignal(seen, deadline)) {
        throw limits.stalled(verb);
      }
    }
  }

  private synchronized long signals() {
    return signals;
  }

  /** Tells whether a further signal comes before the deadline. */
  private synchronized boolean awaitSignal(long seen, long deadline) {
    try {
      while (signals == seen) {
        long left = deadline - System.nanoTime();
        if (left <= 0) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
      return true;
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }

  private void cancel() {
    cancelled = true;
    wake();
  }

  synchronized void wake() {
    signals++;
    notifyAll();
  }
}
