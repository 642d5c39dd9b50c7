package dev.suffixd.engine.step;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.engine.Page;
import dev.suffixd.shard.Monitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Runs a sequence of jobs, and gives their results in order. The caller's thread works on the first
 * job when it needs a result. Meanwhile helper threads work on the next jobs, as far as cores are
 * idle and the query memory has room for a few results a core.
 *
 * <p>Helpers belong to one call and end with it, since the call's monitor may lower their priority
 * for good.
 */
public final class ReadAhead<R> implements AutoCloseable {
  private static final long POLL_MILLIS = 50;
  private static final long CORE_POLL_MILLIS = 2;

  /** Work that gives one or more results of up to a page each. One thread runs it at a time. */
  public interface Job<R> {
    /** Does the next piece of the work. */
    R next();

    /** Tells whether {@link #next} has given the last result. */
    boolean isDone();

    /** Returns the jobs that the latest piece has split off. They come right after this one. */
    default List<? extends Job<R>> splitOff() {
      return List.of();
    }

    /** Runs on the caller's thread while this job is the first, also during {@link #next}. */
    default void reportProgress() {}
  }

  private final class Entry {
    final Job<R> job;
    final Queue<R> results = new ArrayDeque<>(2);
    @Nullable Entry after;
    @Nullable Throwable failure;
    boolean running;
    boolean done;

    Entry(Job<R> job, @Nullable Entry after) {
      this.job = job;
      this.after = after;
    }
  }

  private final Cores cores;
  private final Monitor monitor;
  private final Iterator<? extends Job<R>> later;
  private final List<Thread> helpers = new ArrayList<>(0);
  private Optional<MemoryBudget.Reservation> memory = Optional.empty();
  private @Nullable Entry first;

  /** How many more results helpers may start on. */
  private int room;

  private int idleHelpers;
  private volatile boolean closed;

  /** With {@code helped} false, all the work runs on the caller's thread. */
  public ReadAhead(
      QueryResources resources, Monitor monitor, Iterator<? extends Job<R>> jobs, boolean helped) {
    this.cores = resources.cores();
    this.monitor = monitor;
    this.later = jobs;
    for (room = helped && cores.count() > 1 ? 2 * cores.count() + 2 : 0; room > 0; room /= 2) {
      memory = resources.memory().sorting().tryReserve((long) room * Page.MAX_BYTES);
      if (memory.isPresent()) {
        break;
      }
    }
  }

  /** Returns the next result, or null after the last. A job's failure is thrown in its turn. */
  public @Nullable R next() {
    while (true) {
      Entry entry;
      R result;
      boolean own;
      synchronized (this) {
        entry = firstUnfinished();
        if (entry == null) {
          return null;
        }
        if (entry.running && entry.results.isEmpty()) {
          await(POLL_MILLIS);
        }
        result = entry.results.poll();
        if (result == null && entry.failure != null) {
          throw unchecked(entry.failure);
        }
        own = result == null && !entry.running;
        room += result != null ? 1 : 0;
        if (own) {
          claim(entry);
        }
        callHelper();
      }
      entry.job.reportProgress();
      if (result != null) {
        return result;
      } else if (own) {
        cores.run(() -> run(entry));
      } else {
        monitor.worked(0);
      }
    }
  }

  private @Nullable Entry firstUnfinished() {
    while (first != null && first.done && first.results.isEmpty() && first.failure == null) {
      first = first.after;
    }
    first = first != null ? first : newEntry();
    return first;
  }

  private @Nullable Entry newEntry() {
    return later.hasNext() ? new Entry(later.next(), null) : null;
  }

  /** Returns the earliest job that a helper may work on. Nobody needs those after a failure. */
  private @Nullable Entry waiting() {
    Entry entry = room > 0 ? firstUnfinished() : null;
    while (entry != null && (entry.running || entry.done)) {
      if (entry.failure != null) {
        return null;
      }
      entry.after = entry.after != null ? entry.after : newEntry();
      entry = entry.after;
    }
    return entry;
  }

  private void claim(Entry entry) {
    entry.running = true;
    room--;
  }

  private void callHelper() {
    if (closed || waiting() == null) {
      return;
    }
    if (idleHelpers > 0) {
      notifyAll();
    } else if (helpers.size() < cores.count()) {
      helpers.add(Thread.ofPlatform().name("suffixd-helper").daemon().start(this::help));
      idleHelpers++;
    }
  }

  private void help() {
    for (Entry entry = awaitWork(); entry != null; entry = awaitWork()) {
      run(entry);
      cores.leave();
      synchronized (this) {
        idleHelpers++;
      }
    }
  }

  private synchronized @Nullable Entry awaitWork() {
    while (!closed) {
      Entry entry = waiting();
      if (entry != null && cores.tryEnter()) {
        idleHelpers--;
        claim(entry);
        return entry;
      }
      await(entry == null ? 0 : CORE_POLL_MILLIS);
    }
    return null;
  }

  private void run(Entry entry) {
    try {
      synchronized (this) {
        callHelper();
      }
      R result = entry.job.next();
      List<? extends Job<R>> splitOff = entry.job.splitOff();
      synchronized (this) {
        splitOff.reversed().forEach(job -> entry.after = new Entry(job, entry.after));
        entry.results.add(result);
        finish(entry, entry.job.isDone());
      }
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        entry.failure = e;
        finish(entry, true);
      }
    }
  }

  private void finish(Entry entry, boolean done) {
    entry.running = false;
    entry.done = done;
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private void await(long millis) {
    try {
      wait(millis);
    } catch (InterruptedException e) {
      throw DatabaseException.of(e);
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return (RuntimeException) failure;
  }

  /** Throws once this is closed. A job whose pieces can be long must call it from its monitor. */
  public void checkOpen() {
    if (closed) {
      throw new DatabaseException(Reason.CANCELLED, "the results are no longer wanted");
    }
  }

  /** Drops the results that were not taken, and waits until no helper reads a shard. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    memory.ifPresent(MemoryBudget.Reservation::close);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
