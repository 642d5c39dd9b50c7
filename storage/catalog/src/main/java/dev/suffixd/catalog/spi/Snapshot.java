package dev.suffixd.catalog.spi;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.Version;
import dev.suffixd.succinct.Internal;
import java.util.function.Function;

/** A version whose files stay readable until this is closed. Safe to share between threads. */
@Internal
public interface Snapshot extends AutoCloseable {
  /** Returns the index. */
  Index index();

  /** Returns the version. */
  Version version();

  /** Returns the number of shards. */
  default int shards() {
    return version().shards().size();
  }

  /**
   * Runs work on one of the version's shards, which is mapped at its first use. If its file has
   * changed by the end of the work, it is checked anew and the work runs again.
   *
   * @throws DatabaseException if a file that it needs is damaged, or was purged
   */
  <T> T read(int shard, Function<LiveShard, T> work);

  /**
   * Like {@link #read}, for work that reads neither text nor lines. A cluster's node then fetches
   * only the shard's documents.
   */
  <T> T readDocuments(int shard, Function<LiveShard, T> work);

  /** Reads documents as {@link Snapshot#readDocuments} does, but runs work only once. */
  interface Lookups {
    /** Runs work on one of the version's shards. */
    <T> T read(int shard, Function<LiveShard, T> work);
  }

  /**
   * Runs work that makes many lookups, and looks for changed files only before and after. If one
   * has changed in between, all the work runs again.
   */
  <T> T lookUp(Function<Lookups, T> work);

  /** Throws if a purge has deleted one of the version's shards. */
  void checkNotPurged(int shard);

  @Override
  void close();
}
