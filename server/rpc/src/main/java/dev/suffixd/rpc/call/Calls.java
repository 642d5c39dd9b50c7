package dev.suffixd.rpc.call;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.rpc.access.Caller;
import dev.suffixd.shard.Monitor;
import io.grpc.Context;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs calls, counts them, and gives each its status.
 *
 * <p>Every call has a platform thread to itself, so the system shares the processors among them and
 * a short call never queues behind a long one. A stream cannot use the thread that gRPC calls it
 * on, since the signals that it waits for arrive there.
 */
public final class Calls implements AutoCloseable {
  /** The failures that the operator has to fix. */
  private static final Set<Reason> FAULTS =
      Set.of(Reason.DAMAGED_FILE, Reason.DISK_FULL, Reason.IO_FAILED);

  private final CallLimits limits;
  private final Consumer<String> notes;
  private final Consumer<String> faults;
  private final Slots slots;
  private final Set<BlockingStream<?, ?>> streams = ConcurrentHashMap.newKeySet();
  private final CallThreads threads = new CallThreads();
  private final AtomicBoolean stopping = new AtomicBoolean();

  /**
   * Starts with no call.
   *
   * @param notes receives the stack traces of unexpected failures
   * @param faults receives the errors that the operator has to fix, which the caller also gets
   */
  public Calls(CallLimits limits, Consumer<String> notes, Consumer<String> faults) {
    this.faults = faults;
    this.limits = limits;
    this.notes = notes;
    this.slots = new Slots(limits.calls());
  }

  /** Answers with one message, on this thread. */
  public <R> void unary(StreamObserver<R> client, Function<Monitor, R> work) {
    Monitor monitor = monitor(Monitor.NONE);
    threads.noteStart();
    Slots.Slot slot = admit(client);
    if (slot != null) {
      run(slot, client, () -> client.onNext(work.apply(monitor)));
    }
  }

  /** Answers with one message, on another thread. */
  public <R> void unaryOnOwnThread(StreamObserver<R> client, Function<Monitor, R> work) {
    Monitor monitor = monitor(threads.start());
    Slots.Slot slot = admit(client);
    if (slot != null) {
      runOnOwnThread(slot, client, () -> client.onNext(work.apply(monitor)), () -> {});
    }
  }

  /** Answers a request with a stream. */
  public <R> void stream(StreamObserver<R> client, Consumer<BlockingStream<Void, R>> work) {
    start(client, new BlockingStream<>(client, monitor(threads.start()), limits), work);
  }

  /** Answers a stream with a stream, and returns the observer of the requests. */
  public <Q, R> StreamObserver<Q> both(
      StreamObserver<R> client, Consumer<BlockingStream<Q, R>> work) {
    BlockingStream<Q, R> stream = new BlockingStream<>(client, monitor(threads.start()), limits);
    StreamObserver<Q> requests = stream.requests();
    start(client, stream, work);
    return requests;
  }

  private <Q, R> void start(
      StreamObserver<R> client, BlockingStream<Q, R> stream, Consumer<BlockingStream<Q, R>> work) {
    Slots.Slot slot = admit(client);
    if (slot != null) {
      streams.add(stream);
      runOnOwnThread(slot, client, () -> work.accept(stream), () -> streams.remove(stream));
    }
  }

  private void runOnOwnThread(
      Slots.Slot slot, StreamObserver<?> client, Runnable work, Runnable ended) {
    Context call = Context.current();
    try {
      threads.execute(() -> {
        try {
          call.run(() -> run(slot, client, work));
        } finally {
          ended.run();
        }
      });
    } catch (RuntimeException | Error e) {
      ended.run();
      slot.release();
      client.onError(Errors.status(explain(e)));
    }
  }

  Monitor monitor(Monitor priority) {
    Context call = Context.current();
    return units -> {
      priority.worked(units);
      if (stopping.get()) {
        throw DatabaseException.stopping();
      }
      if (call.isCancelled()) {
        throw BlockingStream.cancelled();
      }
    };
  }

  /** Returns a slot, or refuses the call and returns null. */
  private Slots.@Nullable Slot admit(StreamObserver<?> client) {
    Slots.Slot slot = stopping.get() ? null : slots.take();
    if (slot == null) {
      client.onError(
          Errors.status(stopping.get() ? DatabaseException.stopping() : limits.tooManyCalls()));
    }
    return slot;
  }

  private void run(Slots.Slot slot, StreamObserver<?> client, Runnable work) {
    DatabaseException failure = null;
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      failure = explain(e);
    } finally {
      // Release the slot before the client sees the end, so that it can call again at once.
      slot.release();
    }
    if (failure == null) {
      client.onCompleted();
    } else {
      client.onError(Errors.status(failure));
    }
  }

  private DatabaseException explain(Throwable failure) {
    if (failure instanceof DatabaseException known) {
      if (FAULTS.contains(known.reason())) {
        faults.accept("a call failed: " + DatabaseException.forLog(known));
      }
      return Caller.current().hideOtherIndexes(known);
    }
    if (failure instanceof OutOfMemoryError) {
      return new DatabaseException(
          Reason.OUT_OF_MEMORY,
          "the server ran out of memory; ask for less at once, or give it a larger heap");
    }
    if (failure instanceof StatusRuntimeException e
        && e.getStatus().getCode() == Status.Code.CANCELLED) {
      return BlockingStream.cancelled();
    }
    notes.accept("a call failed with " + DatabaseException.forLog(failure));
    return new DatabaseException(
        Reason.INTERNAL,
        "suffixd failed with " + failure + "; please report this with the server's log");
  }

  public int openStreams() {
    return streams.size();
  }

  public CallLimits limits() {
    return limits;
  }

  public int running() {
    return slots.working();
  }

  public int slotsTaken() {
    return slots.taken();
  }

  @Override
  public void close() {
    if (!stopping.getAndSet(true)) {
      streams.forEach(BlockingStream::wake);
      slots.close();
    }
  }
}
