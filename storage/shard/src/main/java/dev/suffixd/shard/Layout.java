package dev.suffixd.shard;

import java.util.Locale;

/** How a shard stores its text. Each layout is one package, and this is their registry. */
public enum Layout {
  /** An FM-index on a 4-ary wavelet tree. */
  BALANCED,
  /** An FM-index on entropy-compressed bit vectors. */
  SMALL,
  /** The text and its suffix array. */
  FAST;

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
