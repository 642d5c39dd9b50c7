package dev.suffixd.catalog.write;

import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.codec.WritingCodec;

/** The most that a shard of several documents may hold: symbols, and bytes to build it. */
public record ShardLimit(long symbols, long memory, WritingCodec codec) {
  /** Tells whether a shard may have this size. */
  public boolean allows(ShardSize size) {
    return size.symbols() <= symbols
        && codec.memory(size) <= memory
        && size.rows() <= ShardSize.MAX_ROWS;
  }

  /** Returns the fewest shards that could hold {@code size}. */
  long shardsFor(ShardSize size) {
    long bySymbols = Math.ceilDiv(size.symbols(), symbols);
    long byRows = Math.ceilDiv(size.rows(), ShardSize.MAX_ROWS);
    return Math.max(
        Math.ceilDiv(codec.memory(size), Math.max(1, memory)), Math.max(bySymbols, byRows));
  }
}
