package dev.suffixd.app;

import dev.suffixd.catalog.CatalogOptions;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to run on a data folder. An amount of memory or threads of 0 is chosen from the machine.
 *
 * @param data the folder
 * @param buildMemory the bytes that all shard builds share
 * @param buildThreads how many threads build shards
 * @param queryMemory the bytes that all queries share
 * @param keepWrites how many of the newest writes of an index are kept. It is stored as the
 *     folder's default; with null, the stored value holds.
 * @param keepFor how long a version is kept after it was superseded, or last read; likewise
 * @param scrubEvery how often a server rereads every kept file; zero for never
 * @param notes receives notes for the user, one line at a time
 * @param limits what calls may ask
 */
public record Settings(
    Path data,
    long buildMemory,
    int buildThreads,
    long queryMemory,
    @Nullable Long keepWrites,
    @Nullable Duration keepFor,
    Duration scrubEvery,
    Consumer<String> notes,
    Limits limits) {
  /** Returns the defaults, which are silent. */
  public static Settings of(Path data) {
    return new Settings(
        data, 0, 0, 0, null, null, CatalogOptions.SCRUB_EVERY, _ -> {}, Limits.DEFAULT);
  }

  /** Returns a copy with another budget for builds. */
  public Settings withBuildMemory(long buildMemory) {
    return new Settings(
        data,
        buildMemory,
        buildThreads,
        queryMemory,
        keepWrites,
        keepFor,
        scrubEvery,
        notes,
        limits);
  }

  /** Returns a copy with another number of builds at once. */
  public Settings withBuildThreads(int buildThreads) {
    return new Settings(
        data,
        buildMemory,
        buildThreads,
        queryMemory,
        keepWrites,
        keepFor,
        scrubEvery,
        notes,
        limits);
  }

  /** Returns a copy with another budget for queries. */
  public Settings withQueryMemory(long queryMemory) {
    return new Settings(
        data,
        buildMemory,
        buildThreads,
        queryMemory,
        keepWrites,
        keepFor,
        scrubEvery,
        notes,
        limits);
  }

  /** Returns a copy that stores another retention. */
  public Settings withKeep(@Nullable Long keepWrites, @Nullable Duration keepFor) {
    return new Settings(
        data,
        buildMemory,
        buildThreads,
        queryMemory,
        keepWrites,
        keepFor,
        scrubEvery,
        notes,
        limits);
  }

  /** Returns a copy that scrubs more or less often. */
  public Settings withScrubEvery(Duration scrubEvery) {
    return new Settings(
        data,
        buildMemory,
        buildThreads,
        queryMemory,
        keepWrites,
        keepFor,
        scrubEvery,
        notes,
        limits);
  }

  /** Returns a copy with other limits. */
  public Settings withLimits(Limits limits) {
    return new Settings(
        data,
        buildMemory,
        buildThreads,
        queryMemory,
        keepWrites,
        keepFor,
        scrubEvery,
        notes,
        limits);
  }

  /** Returns a copy with another listener. */
  public Settings withNotes(Consumer<String> notes) {
    return new Settings(
        data,
        buildMemory,
        buildThreads,
        queryMemory,
        keepWrites,
        keepFor,
        scrubEvery,
        notes,
        limits);
  }
}
