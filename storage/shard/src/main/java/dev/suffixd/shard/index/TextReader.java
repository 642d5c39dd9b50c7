package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/** Reads a shard's text. */
@Internal
public interface TextReader {
  /** Returns the symbols in the ranges, one range after another, each of the alphabet's width. */
  byte[] extract(Ranges ranges);
}
