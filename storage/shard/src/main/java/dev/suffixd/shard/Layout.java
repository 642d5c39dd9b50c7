package dev.suffixd.shard;

import dev.suffixd.shard.fast.FastKind;
import dev.suffixd.shard.fm.FmKind;
import dev.suffixd.shard.layout.LayoutKind;
import java.util.Locale;

/** How a shard stores its text. Each layout is one package, and this is their registry. */
public enum Layout {
  /** An FM-index on a 4-ary wavelet tree, or for tokens a wavelet matrix. */
  BALANCED,
  /** An FM-index on entropy-compressed bit vectors. */
  SMALL,
  /** The text and its suffix array. */
  FAST;

  LayoutKind kind(Alphabet alphabet, Tree tree) {
    return switch (this) {
      case BALANCED -> FmKind.balanced(alphabet);
      case SMALL -> FmKind.small(alphabet);
      case FAST -> new FastKind(alphabet, tree != Tree.NONE);
    };
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
