package dev.suffixd.catalog;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.time.InstantSource;
import java.util.function.Consumer;

/**
 * How to open a data folder.
 *
 * @param writable whether to take the folder's lock, so that it can be changed
 * @param buildMemory the bytes outside the heap that all shard builds share; 0 for a quarter of the
 *     machine's memory
 * @param buildThreads how many threads build shards: side by side, or one shard together
 * @param retention which versions are kept
 * @param background whether to merge and prune unasked; otherwise see {@link Catalog#tidy}
 * @param clock dates versions
 * @param notes hears what an operator should know, a sentence at a time, never with users' text
 * @param limits what writes and imports may bring
 */
public record CatalogOptions(
    boolean writable,
    long buildMemory,
    int buildThreads,
    Retention retention,
    boolean background,
    InstantSource clock,
    Consumer<String> notes,
    DocumentLimits limits) {
  /** Returns the defaults: writable, with a thread for each processor, and silent. */
  public static CatalogOptions defaults() {
    int threads = Runtime.getRuntime().availableProcessors();
    return new CatalogOptions(
        true,
        0,
        threads,
        Retention.DEFAULT,
        true,
        InstantSource.system(),
        _ -> {},
        DocumentLimits.DEFAULT);
  }

  /** Returns a copy that does or does not allow changes. */
  public CatalogOptions withWritable(boolean writable) {
    return new CatalogOptions(
        writable, buildMemory, buildThreads, retention, background, clock, notes, limits);
  }

  /** Returns a copy with other resources for building. */
  public CatalogOptions withBuilds(long buildMemory, int buildThreads) {
    return new CatalogOptions(
        writable, buildMemory, buildThreads, retention, background, clock, notes, limits);
  }

  /** Returns a copy that keeps other versions. */
  public CatalogOptions withRetention(Retention retention) {
    return new CatalogOptions(
        writable, buildMemory, buildThreads, retention, background, clock, notes, limits);
  }

  /** Returns a copy that does or does not merge and prune unasked. */
  public CatalogOptions withBackground(boolean background) {
    return new CatalogOptions(
        writable, buildMemory, buildThreads, retention, background, clock, notes, limits);
  }

  /** Returns a copy with another clock. */
  public CatalogOptions withClock(InstantSource clock) {
    return new CatalogOptions(
        writable, buildMemory, buildThreads, retention, background, clock, notes, limits);
  }

  /** Returns a copy with another listener. */
  public CatalogOptions withNotes(Consumer<String> notes) {
    return new CatalogOptions(
        writable, buildMemory, buildThreads, retention, background, clock, notes, limits);
  }

  /** Returns a copy with other limits. */
  public CatalogOptions withLimits(DocumentLimits limits) {
    return new CatalogOptions(
        writable, buildMemory, buildThreads, retention, background, clock, notes, limits);
  }

  /** Returns the build memory in bytes, also where it is automatic. */
  public long buildBytes() {
    return buildMemory > 0
        ? buildMemory
        : ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize() / 4;
  }
}
