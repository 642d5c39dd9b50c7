package dev.suffixd.catalog.write;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.Monitor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs long tasks in parallel, and reports their combined progress. If one fails, the others stop.
 */
public final class Tasks<R> implements AutoCloseable {
  private final int threads;
  private final List<Thread> helpers = new ArrayList<>();
  private final Map<Integer, R> results = new ConcurrentSkipListMap<>();
  private final AtomicLong done = new AtomicLong();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private volatile Monitor monitor;

  // These three are used under this object's lock.
  private final List<Function<Monitor, R>> tasks = new ArrayList<>();
  private int next;
  private int working;

  /** Until {@link #finish}, the tasks report to {@code early}, which can stop them. */
  Tasks(int threads, Monitor early) {
    this.threads = threads;
    this.monitor =
        units -> {
          done.addAndGet(units);
          early.worked(units);
        };
  }

  /**
   * Returns the results in the tasks' order. The tasks report {@code total} units of work in all.
   */
  public static <R> List<R> run(
      List<Function<Monitor, R>> tasks, int threads, long total, Progress progress) {
    try (Tasks<R> run = new Tasks<>(threads, Monitor.NONE)) {
      return run.finish(tasks, total, progress);
    }
  }

  /** Starts tasks in the background. */
  void start(List<Function<Monitor, R>> more) {
    startHelpers(add(more));
  }

  /** Adds the last tasks, works on them too if a thread is missing, and returns all results. */
  List<R> finish(List<Function<Monitor, R>> last, long total, Progress progress) {
    monitor = units -> progress.report(done.addAndGet(units), total);
    int missing = add(last);
    if (missing > 0) {
      startHelpers(missing - 1);
      work();
    }
    helpers.forEach(this::await);
    check();
    return List.copyOf(results.values());
  }

  /** Returns the number of further threads that must now work. */
  private synchronized int add(List<Function<Monitor, R>> more) {
    tasks.addAll(more);
    int missing = Math.min(threads - working, more.size());
    working += missing;
    return missing;
  }

  private void startHelpers(int count) {
    for (int i = 0; i < count; i++) {
      helpers.add(Thread.ofPlatform().name("suffixd-build").daemon().start(this::work));
    }
  }

  private synchronized @Nullable Runnable take() {
    if (next == tasks.size() || failure.get() != null) {
      working--;
      return null;
    }
    int number = next++;
    Function<Monitor, R> task = tasks.get(number);
    return () -> results.put(number, task.apply(this::worked));
  }

  private void work() {
    try {
      for (Runnable task = take(); task != null; task = take()) {
        task.run();
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void worked(long units) {
    if (failure.get() != null) {
      throw new CancellationException();
    }
    monitor.worked(units);
  }

  private void await(Thread helper) {
    boolean interrupted = false;
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
        failure.compareAndSet(null, e);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Throws if a task has failed. */
  void check() {
    switch (failure.get()) {
      case null -> {}
      case InterruptedException e -> throw DatabaseException.of(e);
      case RuntimeException e -> throw e;
      case OutOfMemoryError e ->
          throw new DatabaseException(
              Reason.OUT_OF_MEMORY,
              "the machine ran out of memory while building; lower --build-memory",
              Map.of(),
              e);
      case Throwable e -> throw (Error) e;
    }
  }

  /** Stops the tasks that still run, and waits for them. */
  @Override
  public void close() {
    failure.compareAndSet(null, new CancellationException());
    helpers.forEach(this::await);
  }
}
