package dev.suffixd.catalog.system;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;

/** A number of bytes that tasks share, first come, first served. */
@Internal
public final class MemoryBudget {
  private static final long POLL_MILLIS = 50;

  private final long total;
  private final Queue<Reservation> waiting = new ArrayDeque<>();
  private long free;

  /** Makes a budget of {@code bytes}. */
  public MemoryBudget(long bytes) {
    this.total = bytes;
    this.free = bytes;
  }

  /** Returns the size of the budget. */
  public long total() {
    return total;
  }

  /** Returns the bytes that are free now. */
  public synchronized long free() {
    return free;
  }

  /** Takes bytes if they are free now. */
  public synchronized Optional<Reservation> tryReserve(long bytes) {
    if (bytes > free || !waiting.isEmpty()) {
      return Optional.empty();
    }
    free -= bytes;
    return Optional.of(new Reservation(bytes));
  }

  /** Waits for bytes, or for the whole budget if that is less. The monitor can stop the wait. */
  public synchronized Reservation reserve(long bytes, Monitor monitor) {
    Reservation reservation = new Reservation(Math.min(bytes, total));
    waiting.add(reservation);
    try {
      while (!reservation.equals(waiting.peek()) || reservation.bytes > free) {
        monitor.worked(0);
        wait(POLL_MILLIS);
      }
      free -= reservation.bytes;
      return reservation;
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    } finally {
      waiting.remove(reservation);
      notifyAll();
    }
  }

  /** Bytes that are taken until it is closed. */
  public final class Reservation implements AutoCloseable {
    private long bytes;

    private Reservation(long bytes) {
      this.bytes = bytes;
    }

    @Override
    public void close() {
      synchronized (MemoryBudget.this) {
        free += bytes;
        bytes = 0;
        MemoryBudget.this.notifyAll();
      }
    }
  }
}
