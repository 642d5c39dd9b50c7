package dev.suffixd.catalog.spi;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.io.InputStream;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A node's catalog as its {@link Cluster} sees it. Safe to share between threads. */
@Internal
public interface Member {
  /** Applies the edits of another node's commit. */
  void follow(byte[] edits);

  /** Returns edits that make the whole catalog from nothing. */
  byte[] checkpoint();

  /** Replaces the catalog's content with that of a checkpoint. */
  void restore(byte[] checkpoint);

  /**
   * Becomes the writer. Waits for the changes of an earlier term to fail. Accepts new changes only
   * after {@code fence} has stopped every other node from committing.
   */
  void lead(Runnable fence);

  /** Stops being the writer. */
  void resign();

  /** Returns the files of all kept versions, with the replicas that each one's index asks for. */
  Map<StoredFile, Integer> files();

  /** Returns the files that no version lists any more. */
  Set<String> garbage();

  /** Returns the garbage files that this node's calls still hold. */
  Set<String> leases();

  /** As the writer, deletes garbage that no node holds. */
  void deleteGarbage(Collection<String> files);

  /**
   * Returns when this node last read each of an index's versions. A version that it still holds
   * counts as read now.
   */
  Map<Long, Instant> reads(UUID index);

  /** Builds and stores the shard that a writer's request describes. */
  StoredFile build(InputStream request, Monitor monitor);

  /** Holds a shard for another node's call. */
  HeldShard hold(ShardEntry shard);

  /**
   * Unmaps a file that this node no longer serves. The steps that are reading it continue on
   * another node.
   */
  void unmap(String file);
}
