package dev.suffixd.shard;

import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.codec.fast.FastKind;
import dev.suffixd.shard.codec.fm.FmKind;
import dev.suffixd.shard.codec.words.WordsKind;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.SuffixArray;
import java.util.Locale;

/** How a shard stores its text. Each layout is one package, and this is their registry. */
public enum Layout {
  /** An FM-index on a 4-ary wavelet tree, or for tokens a wavelet matrix. */
  BALANCED,
  /** An FM-index on entropy-compressed bit vectors. */
  SMALL,
  /** The text and its suffix array. */
  FAST,
  /** The text and the suffixes that start words (Fischer 7). */
  WORDS,
  /** The text and a tree of every r-th suffix (Kolpakov, Kucherov and Starikovskaya). */
  SPARSE;

  static LayoutKind kind(ShardFormat format) {
    return switch (format.layout()) {
      case BALANCED -> FmKind.balanced(format.alphabet());
      case SMALL -> FmKind.small(format.alphabet());
      case FAST -> new FastKind(format.alphabet(), format.tree() != Tree.NONE);
      case WORDS -> new WordsKind(format.delimiters());
      case SPARSE -> dev.suffixd.shard.codec.sparse.SparseKind.of(format);
    };
  }

  /** Tells whether its index is a {@link SuffixArray}, which gives it a tree. */
  public boolean hasSuffixArray() {
    return this != SPARSE;
  }

  /** Tells whether its index is a {@link LinkedSuffixArray}. */
  public boolean hasLinks() {
    return this != WORDS && this != SPARSE;
  }

  /** Tells whether it can hold an alphabet. */
  public boolean takes(Alphabet alphabet) {
    return switch (this) {
      case BALANCED, SMALL, FAST -> true;
      case WORDS -> alphabet == Alphabet.BYTES;
      case SPARSE -> alphabet != Alphabet.TOKENS;
    };
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
