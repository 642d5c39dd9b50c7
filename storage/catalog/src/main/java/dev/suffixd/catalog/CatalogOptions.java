package dev.suffixd.catalog;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.InstantSource;
import java.util.function.Consumer;

/**
 * How to open a data folder.
 *
 * @param writable whether to take the folder's lock, so that it can be changed
 * @param buildMemory the bytes outside the heap that all shard builds share; 0 for a quarter of the
 *     machine's memory
 * @param buildThreads how many threads build shards: several shards in parallel, or one shard
 *     together
 * @param retentionChange what a writer stores as the folder's retention, before it prunes anything.
 *     A cluster's node stores nothing.
 * @param background whether to merge, prune and scrub in the background; otherwise see {@link
 *     Catalog#tidy}
 * @param clock gives versions their creation times
 * @param notes receives messages for the operator, one sentence each, which never contain users'
 *     text
 * @param limits the limits on the documents of writes and imports
 * @param scrubEvery how often every kept file is read from the disk and checked; zero for never
 */
public record CatalogOptions(
    boolean writable,
    long buildMemory,
    int buildThreads,
    RetentionChange retentionChange,
    boolean background,
    InstantSource clock,
    Consumer<String> notes,
    DocumentLimits limits,
    Duration scrubEvery) {
  /** How often files are scrubbed by default. */
  public static final Duration SCRUB_EVERY = Duration.ofDays(7);

  /**
   * Returns the defaults: writable, with a thread for each processor, silent, and with the
   * retention that the folder has.
   */
  public static CatalogOptions defaults() {
    int threads = Runtime.getRuntime().availableProcessors();
    return new CatalogOptions(
        true,
        0,
        threads,
        RetentionChange.NONE,
        true,
        InstantSource.system(),
        _ -> {},
        DocumentLimits.DEFAULT,
        SCRUB_EVERY);
  }

  /** Returns a copy that does or does not allow changes. */
  public CatalogOptions withWritable(boolean writable) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns a copy with other resources for building. */
  public CatalogOptions withBuilds(long buildMemory, int buildThreads) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns a copy that stores a retention as the folder's. */
  public CatalogOptions withRetention(Retention retention) {
    return withRetentionChange(RetentionChange.to(retention));
  }

  /** Returns a copy that changes the folder's retention, maybe only in part. */
  public CatalogOptions withRetentionChange(RetentionChange retentionChange) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns a copy with background merging, pruning and scrubbing turned on or off. */
  public CatalogOptions withBackground(boolean background) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns a copy with another clock. */
  public CatalogOptions withClock(InstantSource clock) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns a copy with another listener. */
  public CatalogOptions withNotes(Consumer<String> notes) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns a copy with other limits. */
  public CatalogOptions withLimits(DocumentLimits limits) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns a copy that scrubs more or less often, or for zero never. */
  public CatalogOptions withScrubEvery(Duration scrubEvery) {
    return new CatalogOptions(
        writable,
        buildMemory,
        buildThreads,
        retentionChange,
        background,
        clock,
        notes,
        limits,
        scrubEvery);
  }

  /** Returns the build memory in bytes, also where it is automatic. */
  public long buildBytes() {
    return buildMemory > 0
        ? buildMemory
        : ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() / 4;
  }
}
