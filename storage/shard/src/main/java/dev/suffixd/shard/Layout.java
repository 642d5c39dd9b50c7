package dev.suffixd.shard;

import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.SuffixArray;
import java.util.Locale;

/** How a shard stores its text. */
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
