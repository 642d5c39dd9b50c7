package dev.suffixd.shard.codec.sparse;

/** Codes other than 0 that are looked up in a {@link LinkedTrie}. */
interface Probe {
  /** Returns the code at an index. */
  int code(int index);

  /** Tells whether the {@code count} codes from an index are in the text at a position. */
  boolean occursAt(int index, int count, int position);
}
