package dev.suffixd.shard;

import dev.suffixd.shard.index.LcpArray;
import java.util.Locale;

/** How a shard stores its {@link LcpArray}. */
public enum Lcp {
  /** 2n bits in text order. A read costs a row's position. */
  COMPACT,
  /** Directly addressable codes in row order. */
  DIRECT,
  /** Not at all: the tree needs none. */
  NONE;

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
