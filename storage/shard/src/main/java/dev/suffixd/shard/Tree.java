package dev.suffixd.shard;

import java.util.Locale;

/** How a shard stores its suffix tree. */
public enum Tree {
  /** The Super-Cartesian tree of the LCP array, in parentheses (Ohlebusch and Gog). */
  SUPER_CARTESIAN,
  /** The child table of an enhanced suffix array (Gröpl 12.8). */
  CHILD_TABLE,
  /** Range minima over the LCP array, with the pseudo-median (Fischer 5). */
  RMQ,
  /** The tree's own shape in parentheses (Ocker 2.8). */
  SADAKANE,
  /** A sample of the nodes, and no LCP array (Ocker 3.1). */
  FULLY_COMPRESSED,
  /** The same, with only some of the samples' depths (Ocker 3.2). */
  FULLY_COMPRESSED_SPARSE,
  /** A sampled binary tree, which finds children by blind search (Ocker 3.3). */
  FULLY_COMPRESSED_BINARY,
  /** Nothing: moves are answered by searching. */
  NONE;

  /** Tells whether the tree reads an LCP array. */
  public boolean hasLcp() {
    return this == SUPER_CARTESIAN || this == CHILD_TABLE || this == RMQ || this == SADAKANE;
  }

  /** Tells whether the tree is a sample of the nodes, which has a δ. */
  public boolean isSampled() {
    return this != NONE && !hasLcp();
  }

  /** Tells whether a layout can have this tree. */
  public boolean goesWith(Layout layout) {
    return switch (this) {
      case NONE -> true;
      case RMQ -> layout.hasSuffixArray();
      case SUPER_CARTESIAN -> layout.hasLinks();
      case CHILD_TABLE -> layout == Layout.FAST;
      case SADAKANE, FULLY_COMPRESSED, FULLY_COMPRESSED_SPARSE, FULLY_COMPRESSED_BINARY ->
          layout == Layout.BALANCED || layout == Layout.SMALL;
    };
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
