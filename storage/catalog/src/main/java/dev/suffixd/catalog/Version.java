package dev.suffixd.catalog;

import java.time.Instant;
import java.util.List;

/**
 * One immutable state of an index.
 *
 * @param number counts from 0, the empty index
 * @param created when it was committed
 * @param nextId the id that the next document gets
 * @param shards in document order
 */
public record Version(long number, Instant created, long nextId, List<ShardEntry> shards) {
  /** Copies the shards. */
  public Version {
    shards = List.copyOf(shards);
  }

  /** Returns the first version of an index. */
  public static Version empty(Instant created) {
    return new Version(0, created, 0, List.of());
  }

  /** Returns the live documents. */
  public long documents() {
    return shards.stream().mapToLong(ShardEntry::documents).sum();
  }

  /** Returns their symbols. */
  public long symbols() {
    return shards.stream().mapToLong(ShardEntry::symbols).sum();
  }

  /** Returns the size of the files. */
  public long bytes() {
    return shards.stream().mapToLong(ShardEntry::bytes).sum();
  }

  /** Returns the files of all shards. */
  public List<StoredFile> files() {
    return shards.stream().flatMap(shard -> shard.files().stream()).toList();
  }
}
