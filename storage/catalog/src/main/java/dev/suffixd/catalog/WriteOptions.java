package dev.suffixd.catalog;

import org.jspecify.annotations.Nullable;

/**
 * How to write.
 *
 * @param index the index's name
 * @param create if not null, an index that does not exist is made by the commit, and one that does
 *     must agree with this
 * @param shardSize the most symbols in a shard, unless one document is longer; 0 for the default.
 *     The memory budget may lower it.
 */
public record WriteOptions(String index, @Nullable WantedSettings create, long shardSize) {
  /** Returns the defaults for an index that exists. */
  public static WriteOptions to(String index) {
    return new WriteOptions(index, null, 0);
  }

  /** Returns a copy that makes the index if need be. */
  public WriteOptions creating(WantedSettings settings) {
    return new WriteOptions(index, settings, shardSize);
  }

  /** Returns a copy with another shard size. */
  public WriteOptions withShardSize(long symbols) {
    return new WriteOptions(index, create, symbols);
  }
}
