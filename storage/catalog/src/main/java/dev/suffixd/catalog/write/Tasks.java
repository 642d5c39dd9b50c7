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
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/**
 * Runs long tasks in parallel, and reports their combined progress. If one fails, the others stop.
 */
public final class Tasks<R> {
  private final List<Function<Monitor, R>> tasks;
  private final long total;
  private final Progress progress;
  private final Map<Integer, R> results = new ConcurrentSkipListMap<>();
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicLong done = new AtomicLong();
  private final AtomicReference<Throwable> failure = new AtomicReference<>();
  private boolean interrupted;

  private Tasks(List<Function<Monitor, R>> tasks, long total, Progress progress) {
    this.tasks = tasks;
    this.total = total;
    this.progress = progress;
  }

  /**
   * Returns the results in the tasks' order. The tasks report {@code total} units of work in all.
   */
  public static <R> List<R> run(
      List<Function<Monitor, R>> tasks, int threads, long total, Progress progress) {
    Tasks<R> run = new Tasks<>(tasks, total, progress);
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, tasks.size()); i++) {
      helpers.add(Thread.ofPlatform().name("suffixd-build").daemon().start(run::work));
    }
    run.work();
    helpers.forEach(run::await);
    return run.result();
  }

  private void work() {
    try {
      for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
        results.put(i, tasks.get(i).apply(this::worked));
      }
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }

  private void worked(long units) {
    if (failure.get() != null) {
      throw new CancellationException();
    }
    progress.report(done.addAndGet(units), total);
  }

  private void await(Thread helper) {
    while (helper.isAlive()) {
      try {
        helper.join();
      } catch (InterruptedException e) {
        interrupted = true;
        failure.compareAndSet(null, e);
      }
    }
  }

  private List<R> result() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    return switch (failure.get()) {
      case null -> List.copyOf(results.values());
      case InterruptedException e -> throw DatabaseException.of(e);
      case RuntimeException e -> throw e;
      case OutOfMemoryError e ->
          throw new DatabaseException(
              Reason.OUT_OF_MEMORY,
              "the machine ran out of memory while building; lower --build-memory",
              Map.of(),
              e);
      case Throwable e -> throw (Error) e;
    };
  }
}
