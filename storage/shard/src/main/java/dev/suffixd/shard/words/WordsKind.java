package dev.suffixd.shard.words;

import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.layout.LayoutKind;

public final class WordsKind {
  public static LayoutKind of(ShardFormat format) {
    throw new UnsupportedOperationException();
  }
}
