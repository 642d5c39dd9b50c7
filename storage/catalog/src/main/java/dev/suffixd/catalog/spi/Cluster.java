package dev.suffixd.catalog.spi;

import dev.suffixd.catalog.Index;
import dev.suffixd.catalog.IndexSettings;
import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The operations that a node's catalog needs from its cluster. The cluster in turn controls the
 * catalog through {@link Member}. Safe to share between threads.
 */
@Internal
public interface Cluster {
  /** Returns the files that all nodes share. */
  ShardStore store();

  /**
   * Returns once this node has every acknowledged commit. Throws if it lacks one, or has been
   * unable to check for too long.
   *
   * @param now whether to ask even if nothing can have been acknowledged without this node
   */
  void catchUp(boolean now);

  /**
   * Commits edits for all nodes, runs {@code applied} before any later commit, and returns when no
   * node will answer without them. Fails as {@link VersionLog#commit} does.
   */
  void commit(byte[] edits, Runnable applied);

  /** Returns once nodes serve these new shards. */
  void serve(Collection<StoredFile> shards, IndexSettings settings, Monitor monitor);

  /**
   * After a purge, has every node delete its copies of deleted files. Returns the names of the
   * nodes that did not confirm it.
   */
  List<String> erase();

  /** Returns how many nodes can build shards, this one included. */
  int builders();

  /**
   * Builds a pending file from a request, through {@link Member#build} on another node. Runs {@code
   * here} instead if this node is the least busy, or if the other node fails.
   */
  StoredFile build(
      Index index, ShardStore.Content request, Monitor monitor, Supplier<StoredFile> here);

  /** Returns when the other nodes last read each of an index's versions. */
  Map<Long, Instant> reads(Index index);
}
