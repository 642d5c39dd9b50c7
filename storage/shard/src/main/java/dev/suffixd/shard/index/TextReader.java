package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/** Reads a shard's text. */
@Internal
public interface TextReader {
  /** Returns the symbols in the ranges, one range after another, each of the alphabet's width. */
  byte[] extract(Ranges ranges);

  /**
   * Does the same, but may return a longer array, which the next call of this method overwrites. A
   * scan saves a fifth of its time by keeping one array in the processor's cache.
   */
  default byte[] extractBriefly(Ranges ranges) {
    return extract(ranges);
  }
}
