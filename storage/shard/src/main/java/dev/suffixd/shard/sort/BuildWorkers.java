package dev.suffixd.shard.sort;

import dev.suffixd.shard.BuildThreads;
import dev.suffixd.shard.Monitor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;

/**
 * The thread that builds a shard, and the helpers that it borrows.
 *
 * <p>This object is the monitor for all these threads. Only the owner, the thread that created it,
 * calls the build's own monitor; if that throws, the helpers stop at their next report. All other
 * methods are for the owner alone. A helper's {@link IOException} reaches the owner as an {@link
 * UncheckedIOException}.
 */
public final class BuildWorkers implements Monitor, AutoCloseable {
  /** A smaller shard is built in less time than it takes to share its memory between threads. */
  private static final int MIN_ROWS = 1 << 18;

  /**
   * Enough parts to keep threads busy to the end, and few enough that each can afford a costly
   * start.
   */
  private static final int PARTS = 32;

  /** A part takes well under a second, so it need report only at its end. */
  private static final int LONGEST_PART = 1 << 23;

  private static final long POLL_MILLIS = 20;

  /** Work that writes sections. */
  public interface Task {
    void run() throws IOException;
  }

  /** Work on the indexes {@code [from, to)}. */
  public interface Part {
    void run(int from, int to);
  }

  private final Thread owner = Thread.currentThread();
  private final BuildThreads threads;
  private boolean closed;
  private final boolean alone;
  private final Monitor monitor;
  private final AtomicLong unreported = new AtomicLong();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private final List<Thread> started = new ArrayList<>();

  /** Counts this thread among {@code threads} until it is closed. */
  public BuildWorkers(BuildThreads threads, int rows, Monitor monitor) {
    this.threads = threads;
    this.alone = rows < MIN_ROWS;
    this.monitor = monitor;
    threads.take();
  }

  /** Returns workers for a thread that gets no help. */
  public static BuildWorkers alone(Monitor monitor) {
    return new BuildWorkers(new BuildThreads(1), 0, monitor);
  }

  /** Returns memory that the helpers of a shard with so many rows can use too. */
  public static Workspace workspace(int rows) {
    return rows < MIN_ROWS ? new Workspace() : new Workspace(Arena.ofShared());
  }

  @Override
  public void worked(long units) {
    if (Thread.currentThread().equals(owner)) {
      monitor.worked(units + unreported.getAndSet(0));
    } else if (failure.get() == null) {
      unreported.addAndGet(units);
    } else {
      throw new CancellationException();
    }
  }

  /** Runs a task on a helper thread, or on this thread if no helper is free. */
  public void start(Task task) throws IOException {
    if (!hire(task, started)) {
      task.run();
    }
  }

  /** Waits for the tasks that were started, and throws what any has thrown. */
  public void await() {
    finish(started);
  }

  /** Runs all parts of {@code [0, length)}. Helpers join and leave between parts. */
  public void split(int length, Part part) {
    int parts = alone ? 1 : Math.max(PARTS, length / LONGEST_PART);
    AtomicInteger next = new AtomicInteger();
    BooleanSupplier runNext =
        () -> {
          long index = next.getAndIncrement();
          if (index < parts) {
            part.run((int) (index * length / parts), (int) ((index + 1) * length / parts));
          }
          return next.get() < parts;
        };
    Task help =
        () -> {
          for (boolean more = true; more && !threads.overdrawn(); ) {
            more = runNext.getAsBoolean();
          }
        };
    List<Thread> helpers = new ArrayList<>();
    attempt(() -> {
      for (boolean more = true; more && failure.get() == null; ) {
        if (next.get() + 1 >= parts || !hire(help, helpers)) {
          more = runNext.getAsBoolean();
        }
      }
    });
    finish(helpers);
  }

  /** Tells whether a helper is likely to be free. */
  boolean hasSpare() {
    return !alone && threads.hasSpare();
  }

  /** Runs work on this thread. Meanwhile a helper, if one is free, runs a step again and again. */
  void assisted(Runnable work, Runnable step) {
    AtomicBoolean done = new AtomicBoolean();
    List<Thread> helpers = new ArrayList<>();
    hire(
        () -> {
          while (!done.get() && !threads.overdrawn()) {
            step.run();
          }
        },
        helpers);
    attempt(work::run);
    done.set(true);
    finish(helpers);
  }

  private boolean hire(Task task, List<Thread> helpers) {
    if (alone || !threads.borrow()) {
      return false;
    }
    Runnable work =
        () -> {
          attempt(task);
          threads.giveBack();
        };
    try {
      helpers.add(Thread.ofPlatform().name("suffixd-build").daemon().start(work));
      return true;
    } catch (OutOfMemoryError noThread) {
      threads.giveBack();
      return false;
    }
  }

  private void attempt(Task task) {
    try {
      task.run();
    } catch (IOException e) {
      failure.compareAndSet(null, new UncheckedIOException(e));
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void finish(List<Thread> helpers) {
    join(helpers);
    switch (failure.get()) {
      case null -> {}
      case RuntimeException e -> throw e;
      case Throwable e -> throw (Error) e;
    }
  }

  /** Does not return before the helpers end, even if interrupted, since they use our memory. */
  private void join(List<Thread> helpers) {
    boolean interrupted = false;
    for (Thread helper : helpers) {
      while (helper.isAlive()) {
        try {
          helper.join(POLL_MILLIS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
        if (failure.get() == null) {
          attempt(() -> worked(0));
        }
      }
    }
    helpers.clear();
    if (interrupted) {
      owner.interrupt();
    }
  }

  /** Stops the tasks that still run, and waits for them. */
  public void stop() {
    failure.compareAndSet(null, new CancellationException());
    join(started);
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      threads.giveBack();
    }
  }
}
