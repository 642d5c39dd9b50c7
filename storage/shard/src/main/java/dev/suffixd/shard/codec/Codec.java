package dev.suffixd.shard.codec;

/** Reads the structures of one shard. A shard's header names its codec and holds its parameters. */
public interface Codec {
  /** Returns the name that a header stores. */
  String name();

  /** Returns the numbers that the shard was written with. */
  Parameters parameters();

  /** Returns what opens the text's index and the LCP array. */
  LayoutReader layout();

  /** Returns what opens the suffix tree. */
  TreeReader tree();
}
