package dev.suffixd.app;

import dev.suffixd.catalog.Retention;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * How to run on a data folder. An amount of memory or threads of 0 is chosen from the machine.
 *
 * @param data the folder
 * @param buildMemory the bytes that all shard builds share
 * @param buildThreads how many threads build shards
 * @param queryMemory the bytes that all queries share
 * @param keepWrites how many of the newest writes of an index are kept
 * @param keepFor how long a version is kept after it was superseded, or last read
 * @param notes hears what a user should know, a line at a time
 * @param limits what calls may ask
 */
public record Settings(
    Path data,
    long buildMemory,
    int buildThreads,
    long queryMemory,
    long keepWrites,
    Duration keepFor,
    Consumer<String> notes,
    Limits limits) {
  /** Returns the defaults, which are silent. */
  public static Settings of(Path data) {
    return new Settings(
        data,
        0,
        0,
        0,
        Retention.DEFAULT.writes(),
        Retention.DEFAULT.time(),
        _ -> {},
        Limits.DEFAULT);
  }

  /** Returns a copy with another budget for builds. */
  public Settings withBuildMemory(long buildMemory) {
    return new Settings(
        data, buildMemory, buildThreads, queryMemory, keepWrites, keepFor, notes, limits);
  }

  /** Returns a copy with another number of builds at once. */
  public Settings withBuildThreads(int buildThreads) {
    return new Settings(
        data, buildMemory, buildThreads, queryMemory, keepWrites, keepFor, notes, limits);
  }

  /** Returns a copy with another budget for queries. */
  public Settings withQueryMemory(long queryMemory) {
    return new Settings(
        data, buildMemory, buildThreads, queryMemory, keepWrites, keepFor, notes, limits);
  }

  /** Returns a copy that keeps other versions. */
  public Settings withKeep(long keepWrites, Duration keepFor) {
    return new Settings(
        data, buildMemory, buildThreads, queryMemory, keepWrites, keepFor, notes, limits);
  }

  /** Returns a copy with other limits. */
  public Settings withLimits(Limits limits) {
    return new Settings(
        data, buildMemory, buildThreads, queryMemory, keepWrites, keepFor, notes, limits);
  }

  /** Returns a copy with another listener. */
  public Settings withNotes(Consumer<String> notes) {
    return new Settings(
        data, buildMemory, buildThreads, queryMemory, keepWrites, keepFor, notes, limits);
  }
}
