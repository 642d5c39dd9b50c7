package dev.suffixd.catalog;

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
   * Runs work on one of the version's shards, which is mapped at its first use.
   *
   * @throws DatabaseException if a file that it needs is damaged, or was purged
   */
  <T> T read(int shard, Function<LiveShard, T> work);

  /** The same, for work that reads neither text nor lines. A cluster's node fetches no more. */
  <T> T readDocuments(int shard, Function<LiveShard, T> work);

  /** Throws if a purge has deleted one of the version's shards. */
  void checkNotPurged(int shard);

  @Override
  void close();
}
