package dev.suffixd.rpc.call;

import io.grpc.Context;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Limits the number of concurrent calls. A call releases its slot as soon as it is cancelled, even
 * if its thread is stuck, for example on a disk that hangs. The number of threads is limited too,
 * to twice the number of slots.
 */
final class Slots {
  private final int limit;
  private final Semaphore slots;
  private final Semaphore threads;

  Slots(int limit) {
    this.limit = limit;
    this.slots = new Semaphore(limit);
    this.threads = new Semaphore(2 * limit);
  }

  /** What one call holds until its work has ended. */
  final class Slot implements Context.CancellationListener {
    private final AtomicBoolean given = new AtomicBoolean();
    private final Context call = Context.current();

    @Override
    public void cancelled(Context context) {
      giveBack();
    }

    private void giveBack() {
      if (!given.getAndSet(true)) {
        slots.release();
      }
    }

    /** Notes that the call's work has ended. */
    void release() {
      call.removeListener(this);
      giveBack();
      threads.release();
    }
  }

  /** Returns a slot for the current call, or null if none is free. */
  @Nullable Slot take() {
    if (!slots.tryAcquire()) {
      return null;
    }
    if (!threads.tryAcquire()) {
      slots.release();
      return null;
    }
    Slot slot = new Slot();
    slot.call.addListener(slot, Runnable::run);
    return slot;
  }

  int taken() {
    return limit - slots.availablePermits();
  }

  /** Returns how many calls are at work, cancelled or not. */
  int working() {
    return 2 * limit - threads.availablePermits();
  }

  /** Waits until no call is at work, and lets none start afterwards. */
  void close() {
    threads.acquireUninterruptibly(2 * limit);
  }
}
