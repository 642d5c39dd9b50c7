package dev.suffixd.engine.loose;

import dev.suffixd.engine.pattern.LooseString;

/** An occurrence, whose key is its position and its needle. */
record Hit(long key, int length, int mismatches) {
  /** Returns the hit for what {@link LooseString#match} gave. */
  static Hit of(long key, int match) {
    return new Hit(key, LooseString.lengthOf(match), LooseString.mismatchesOf(match));
  }
}
