package dev.suffixd.engine.step;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Monitor;
import java.util.concurrent.TimeUnit;

/** Runs steps on the calling thread. */
public final class LocalStepRunner implements StepRunner {
  /** A call that ends sooner reports no progress. */
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Snapshot snapshot;
  private final Progress progress;
  private final long started;
  private final QueryMemory memory;
  private final Monitor monitor;
  private final StepCache cache = new StepCache();

  /**
   * Reads a snapshot that the caller keeps open. Progress is the positions that a long search has
   * passed.
   */
  public LocalStepRunner(
      Snapshot snapshot, QueryMemory memory, Monitor monitor, Progress progress) {
    this.progress = progress;
    this.started = progress.equals(Progress.NONE) ? 0 : System.nanoTime();
    this.snapshot = snapshot;
    this.memory = memory;
    this.monitor = monitor;
  }

  @Override
  public int shards() {
    return snapshot.shards();
  }

  @Override
  public <R, S extends Record & Step<R>> R run(int shard, S step) {
    monitor.worked(0);
    return snapshot.read(
        shard,
        cache.afreshIfRepeated(live ->
            step.run(
                new StepContext(
                    live, memory, cache, monitor, position -> report(shard, position)))));
  }

  @Override
  public void holdString(long bytes) {
    cache.charged().holdString(memory, bytes);
  }

  public void report(int shard, int position) {
    if (!progress.equals(Progress.NONE) && System.nanoTime() - started > QUIET_NANOS) {
      progress.report(rowsBefore(shard) + position, rowsBefore(shards()));
    }
  }

  private long rowsBefore(int shard) {
    return snapshot.version().shards().stream()
        .limit(shard)
        .mapToLong(entry -> entry.size().rows())
        .sum();
  }

  @Override
  public void close() {
    cache.close();
  }
}
