package dev.suffixd.shard;

import java.util.Locale;

/** How a count or a locate finds the rows of a pattern. */
public enum SearchMethod {
  /** The layout's own search, which is the fastest. */
  LAYOUT,
  /**
   * From the top of the suffix tree (Gröpl 12.10; Ohlebusch and Gog 4; Fischer 5.4, 5.5, 7.6.3).
   */
  TREE,
  /** A binary search that LCP values spare from comparing a symbol twice (Fischer 7.6.2). */
  LCP;

  /** Tells whether it can search an index with this tree. */
  public boolean goesWith(Tree tree) {
    return switch (this) {
      case LAYOUT -> true;
      case TREE -> tree != Tree.NONE;
      case LCP -> tree.hasLcp();
    };
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
