package dev.suffixd.catalog.write;

import dev.suffixd.catalog.CatalogOptions;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Cluster;
import dev.suffixd.catalog.spi.ShardEntry;
import dev.suffixd.catalog.spi.StoredFile;
import dev.suffixd.catalog.system.MemoryBudget;
import dev.suffixd.shard.BuildThreads;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.build.ShardBuilder;
import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.DocumentReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds shards in parallel. All writes and merges share the memory and the threads. */
public final class Builds {
  /**
   * Every query visits every shard, so shards should be large; past this, a build's memory and the
   * cost of rewriting one shard grow and little is gained.
   */
  private static final long DEFAULT_SHARD_SIZE = 1 << 28;

  /** A build this small takes milliseconds, and does not wait behind those that take minutes. */
  private static final long SMALL_MEMORY = 4 << 20;

  /** Gives a shard's documents. */
  public interface Filler {
    void fill(DocumentReader.Sink sink) throws IOException;
  }

  /** One shard to build, and its {@link ShardEntry#cap}. */
  public record Job(ShardSize size, long cap, long firstId, long lastId, Filler filler) {
    /** Returns the entry of the shard that this job has given. */
    public ShardEntry entry(StoredFile built) {
      return ShardEntry.whole(built, size, firstId, cap);
    }
  }

  private final CatalogOptions options;
  private final @Nullable Cluster cluster;
  private final BuildThreads shared;
  private @Nullable MemoryBudget memory;

  /** Takes the memory and threads from the options. */
  public Builds(CatalogOptions options, @Nullable Cluster cluster) {
    this.cluster = cluster;
    this.options = options;
    this.shared = new BuildThreads(options.buildThreads());
  }

  /** Created lazily, since asking for the machine's memory takes longer than most queries. */
  private synchronized MemoryBudget memory() {
    if (memory == null) {
      memory = new MemoryBudget(options.buildBytes());
    }
    return memory;
  }

  /** Returns how much of the build memory is taken. */
  public long reserved() {
    return memory().total() - memory().free();
  }

  /** Throws unless a document of this size can be a shard by itself. */
  void checkFits(ShardSize size, WritingCodec codec, Put put) {
    if (size.symbols() > ShardSize.MAX_DOCUMENT) {
      throw new DatabaseException(
          Reason.LIMIT_EXCEEDED,
          "%s is past the limit of %d symbols in a document; split it"
              .formatted(PutChecks.describe(put), ShardSize.MAX_DOCUMENT));
    }
    long budget = memory().total();
    if (codec.memory(size) > budget) {
      throw new DatabaseException(
          Reason.OUT_OF_MEMORY,
          "%s has more than the %d symbols that a build memory of %d bytes allows; split it, or give --build-memory %d bytes for each symbol"
              .formatted(
                  PutChecks.describe(put),
                  budget / codec.memoryPerRow(),
                  budget,
                  codec.memoryPerRow()));
    }
  }

  /** Returns the bounds for shards of {@code wanted} symbols, or of the default size for 0. */
  public ShardLimit limit(long wanted, ShardFormat format) {
    checkShardSize(wanted);
    long budget = memory().total();
    return wanted == 0
        ? new ShardLimit(DEFAULT_SHARD_SIZE, budget / threads(), Codecs.current(format))
        : new ShardLimit(wanted, budget, Codecs.current(format));
  }

  static void checkShardSize(long wanted) {
    if (wanted < 0) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST, "the shard size is out of range; use 1 to 2^63 - 1 symbols");
    }
  }

  /** Returns how many shards are built at once. */
  public int threads() {
    return options.buildThreads();
  }

  /** Builds and stores all the shards, in the jobs' order. */
  public List<ShardEntry> run(List<Job> jobs, NewFiles files, Progress progress) {
    return Tasks.run(
        tasks(jobs, jobs.size() > 1, files),
        builders(),
        jobs.stream().mapToLong(job -> job.size().symbols()).sum(),
        progress);
  }

  /** Returns how many shards all nodes together build at once. */
  int builders() {
    return threads() * (cluster == null ? 1 : cluster.builders());
  }

  /** Returns a task for each job, which builds and stores its shard. */
  List<Function<Monitor, ShardEntry>> tasks(List<Job> jobs, boolean ofMany, NewFiles files) {
    List<Function<Monitor, ShardEntry>> tasks = new ArrayList<>();
    for (Job job : jobs) {
      tasks.add(monitor -> job.entry(store(job, ofMany, files, monitor)));
    }
    return tasks;
  }

  private StoredFile store(Job job, boolean oneOfMany, NewFiles files, Monitor monitor) {
    Index index = files.index();
    WritingCodec codec = Codecs.current(index.settings().format());
    Function<Monitor, StoredFile> here =
        told ->
            build(
                job,
                codec,
                told,
                builder -> files.put(UUID.randomUUID(), NewFiles.SHARD, builder::write));
    if (cluster == null || (!oneOfMany && codec.memory(job.size()) <= SMALL_MEMORY)) {
      return here.apply(monitor);
    }
    // If the other node fails, the progress that it reported must not be counted twice.
    AtomicLong ahead = new AtomicLong();
    AtomicBoolean builtHere = new AtomicBoolean();
    StoredFile file =
        cluster.build(
            index,
            (out, id) -> BuildRequest.write(index, id, job, out),
            units -> {
              ahead.addAndGet(units);
              monitor.worked(units);
            },
            () -> {
              builtHere.set(true);
              return here.apply(
                  units -> monitor.worked(Math.clamp(-ahead.addAndGet(-units), 0, units)));
            });
    return builtHere.get() ? file : files.add(file);
  }

  /** Waits for the memory, fills a builder, and hands it to {@code finish}. */
  public <R> R build(
      Job job, WritingCodec codec, Monitor monitor, Function<ShardBuilder, R> finish) {
    long bytes = codec.memory(job.size());
    if (job.size().documents() > 1 && bytes > memory().total()) {
      throw new DatabaseException(
          Reason.OUT_OF_MEMORY,
          "building a shard of %d symbols takes %d bytes, and the build memory is %d; raise --build-memory"
              .formatted(job.size().symbols(), bytes, memory().total()));
    }
    try (var _ = bytes <= SMALL_MEMORY ? null : memory().reserve(bytes, monitor);
        ShardBuilder builder =
            new ShardBuilder(codec, job.size(), job.firstId(), job.lastId(), shared, monitor)) {
      job.filler().fill(builder::add);
      return finish.apply(builder);
    } catch (IOException e) {
      throw DatabaseException.of("read a shard's documents", e);
    }
  }
}
