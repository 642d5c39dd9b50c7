package dev.suffixd.shard.sparse;

import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.layout.LayoutKind;

public final class SparseKind {
  public static LayoutKind of(ShardFormat format) {
    throw new UnsupportedOperationException();
  }
}
