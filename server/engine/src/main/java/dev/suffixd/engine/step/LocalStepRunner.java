package dev.suffixd.engine.step;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.shard.Monitor;
import java.util.concurrent.TimeUnit;

/** Runs steps in this process. */
public final class LocalStepRunner implements StepRunner {
  /** A call that ends sooner reports no progress. */
  private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private static final long REPORT_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Snapshot snapshot;
  private final Progress progress;
  private final long started;
  private final QueryResources resources;
  private final Monitor monitor;
  private final StepCache cache = new StepCache();
  private volatile long nextReport;
  private int reportedShard;
  private int reported;

  /**
   * Reads a snapshot that the caller keeps open. Progress is the positions that a long search has
   * passed.
   */
  public LocalStepRunner(
      Snapshot snapshot, QueryResources resources, Monitor monitor, Progress progress) {
    this(snapshot, resources, monitor, progress, System.nanoTime());
  }

  private LocalStepRunner(
      Snapshot snapshot,
      QueryResources resources,
      Monitor monitor,
      Progress progress,
      long started) {
    this.snapshot = snapshot;
    this.resources = resources;
    this.monitor = monitor;
    this.progress = progress;
    this.started = started;
    this.nextReport = started + QUIET_NANOS;
  }

  @Override
  public LocalStepRunner fork(Monitor also, Progress own) {
    Monitor both =
        units -> {
          monitor.worked(units);
          also.worked(units);
        };
    return new LocalStepRunner(
        snapshot, resources, both, progress.equals(Progress.NONE) ? progress : own, started);
  }

  @Override
  public QueryResources resources() {
    return resources;
  }

  @Override
  public Monitor monitor() {
    return monitor;
  }

  @Override
  public Progress progress() {
    return progress;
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
        cache.around(live ->
            step.run(
                new StepContext(
                    live, resources, cache, monitor, position -> report(shard, position)))));
  }

  @Override
  public void holdString(long bytes) {
    cache.charged().holdString(resources.memory(), bytes);
  }

  /** Reports the position that a search has reached. The threads of a step may pass each other. */
  public void report(int shard, int position) {
    if (!progress.equals(Progress.NONE) && System.nanoTime() - nextReport > 0) {
      synchronized (this) {
        nextReport = System.nanoTime() + REPORT_NANOS;
        reported = Math.max(shard == reportedShard ? reported : 0, position);
        reportedShard = shard;
        progress.report(rowsBefore(shard) + reported, rowsBefore(shards()));
      }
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
