package dev.suffixd.catalog.write;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.MemoryBudget;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.ShardEntry;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardBuilder;
import dev.suffixd.shard.ShardSize;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;

/** Builds shards side by side. All writes and merges share one memory budget. */
public final class Builds {
  /**
   * Every query visits every shard, so shards should be large; past this, a build's memory and the
   * cost of rewriting one shard grow and little is gained.
   */
  private static final long DEFAULT_SHARD_SIZE = 1 << 28;

  /** A build this small takes milliseconds, and does not wait behind those that take minutes. */
  private static final long SMALL_MEMORY = 4 << 20;

  /** Gives a builder its documents. */
  interface Filler {
    void fill(ShardBuilder builder) throws IOException;
  }

  /** One shard to build. */
  record Job(ShardSize size, long lastId, Filler filler) {}

  private final MemoryBudget memory;
  private final int threads;

  /** Takes the memory and threads from the options. */
  public Builds(CatalogOptions options) {
    this.memory = new MemoryBudget(options.writable() ? options.buildBytes() : 0);
    this.threads = options.buildThreads();
  }

  /** Throws unless a document of this size can be a shard by itself. */
  void checkFits(ShardSize size, Put put) {
    if (size.symbols() > ShardSize.MAX_DOCUMENT) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "%s is past the limit of %d symbols in a document; split it"
              .formatted(PutChecks.describe(put), ShardSize.MAX_DOCUMENT));
    }
    if (size.memory() > memory.total()) {
      throw new DatabaseException(
          Reason.OUT_OF_MEMORY,
          "%s has more than the %d symbols that a build memory of %d bytes allows; split it, or give --build-memory %d bytes for each symbol"
              .formatted(
                  PutChecks.describe(put),
                  memory.total() / ShardSize.MEMORY_PER_ROW,
                  memory.total(),
                  ShardSize.MEMORY_PER_ROW));
    }
  }

  /** Returns the bounds for shards of {@code wanted} symbols, or of the default size for 0. */
  ShardLimit limit(long wanted) {
    return wanted == 0
        ? new ShardLimit(DEFAULT_SHARD_SIZE, memory.total() / threads)
        : new ShardLimit(wanted, memory.total());
  }

  int threads() {
    return threads;
  }

  /** Builds all the shards, in the jobs' order. If one fails, the others stop. */
  List<ShardEntry> run(List<Job> jobs, NewFiles files, Progress progress) {
    Run run = new Run(jobs, files, progress);
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, jobs.size()); i++) {
      helpers.add(Thread.ofPlatform().name("suffixd-build").daemon().start(run::work));
    }
    run.work();
    helpers.forEach(run::await);
    return run.result();
  }

  private final class Run {
    private final List<Job> jobs;
    private final NewFiles files;
    private final Progress progress;
    private final ShardEntry[] built;
    private final long total;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicLong done = new AtomicLong();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private boolean interrupted;

    Run(List<Job> jobs, NewFiles files, Progress progress) {
      this.jobs = jobs;
      this.files = files;
      this.progress = progress;
      this.built = new ShardEntry[jobs.size()];
      this.total = jobs.stream().mapToLong(job -> job.size().symbols()).sum();
    }

    void work() {
      try {
        for (int i = next.getAndIncrement(); i < built.length; i = next.getAndIncrement()) {
          built[i] = build(jobs.get(i), this::worked);
        }
      } catch (RuntimeException | Error e) {
        failure.compareAndSet(null, e);
      }
    }

    private void worked(long symbols) {
      if (failure.get() != null) {
        throw new CancellationException();
      }
      progress.report(done.addAndGet(symbols), total);
    }

    private ShardEntry build(Job job, Monitor monitor) {
      long bytes = job.size().memory();
      Layout layout = files.index().settings().layout();
      try (var _ = bytes <= SMALL_MEMORY ? null : memory.reserve(bytes, monitor);
          ShardBuilder builder = new ShardBuilder(layout, job.size(), job.lastId(), monitor)) {
        job.filler().fill(builder);
        return ShardEntry.whole(files.put("shard", builder::write), job.size());
      } catch (IOException e) {
        throw DatabaseException.of("read a shard's documents", e);
      }
    }

    void await(Thread helper) {
      while (helper.isAlive()) {
        try {
          helper.join();
        } catch (InterruptedException e) {
          interrupted = true;
          failure.compareAndSet(null, e);
        }
      }
    }

    List<ShardEntry> result() {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      return switch (failure.get()) {
        case null -> List.of(built);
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
}
