package dev.suffixd.engine.inexact;

import dev.suffixd.engine.pattern.InexactString;

/** An occurrence, whose key is its position and its needle. */
record InexactHit(long key, int length, int mismatches) {
  /** Returns the hit for what {@link InexactString#match} gave. */
  static InexactHit of(long key, int match) {
    return new InexactHit(key, InexactString.lengthOf(match), InexactString.mismatchesOf(match));
  }
}
