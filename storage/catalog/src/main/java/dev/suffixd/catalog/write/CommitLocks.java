package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.shard.Monitor;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** One first-come lock for each index name, also for a name that no index has yet. */
public final class CommitLocks {
  private static final long POLL_MILLIS = 50;

  private final Map<String, Queue<Turn>> queues = new HashMap<>();
  private volatile boolean closed;

  /**
   * Waits for the name's earlier lock holders, and takes the lock. The monitor can cancel the wait.
   */
  synchronized Turn lock(String name, Monitor monitor) {
    checkOpen();
    Turn turn = new Turn(name);
    Queue<Turn> queue = queues.computeIfAbsent(name, _ -> new ArrayDeque<>());
    queue.add(turn);
    try {
      while (!turn.equals(queue.peek())) {
        wait(POLL_MILLIS);
        checkOpen();
        monitor.worked(0);
      }
      return turn;
    } catch (InterruptedException e) {
      turn.close();
      throw DatabaseException.of(e);
    } catch (RuntimeException e) {
      turn.close();
      throw e;
    }
  }

  /** Throws once the locks are closing. Long work under a lock calls it often. */
  void checkOpen() {
    if (closed) {
      throw DatabaseException.stopping();
    }
  }

  /** Gives no more turns, and waits for those that are running. */
  synchronized void close() {
    closed = true;
    awaitIdle();
  }

  /** Waits until no turn runs or waits. */
  synchronized void awaitIdle() {
    boolean interrupted = false;
    while (!queues.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The right to change one index, until it is closed. */
  public final class Turn implements AutoCloseable {
    private final String name;

    private Turn(String name) {
      this.name = name;
    }

    @Override
    public void close() {
      synchronized (CommitLocks.this) {
        Queue<Turn> queue = queues.get(name);
        if (queue != null && queue.remove(this) && queue.isEmpty()) {
          queues.remove(name);
        }
        CommitLocks.this.notifyAll();
      }
    }
  }
}
