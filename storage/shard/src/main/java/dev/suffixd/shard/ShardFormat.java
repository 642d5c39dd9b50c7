package dev.suffixd.shard;

import dev.suffixd.shard.layout.LayoutKind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a shard's symbols are, and how it stores them. */
public record ShardFormat(Alphabet alphabet, Layout layout, Tree tree, Lcp lcp) {
  /**
   * Checks that the parts go together.
   *
   * @throws IllegalArgumentException with a sentence for users, if they do not
   */
  public ShardFormat {
    if (!tree.goesWith(layout)) {
      throw new IllegalArgumentException(
          "the layout %s cannot have the tree %s; use one of %s"
              .formatted(
                  layout,
                  tree,
                  Stream.of(Tree.values()).filter(other -> other.goesWith(layout)).toList()));
    }
    if (tree.hasLcp() == (lcp == Lcp.NONE)) {
      throw new IllegalArgumentException(
          tree.hasLcp()
              ? "the tree " + tree + " needs an LCP array; use compact or direct"
              : "the tree " + tree + " has no LCP array; leave out its encoding");
    }
  }

  /** Returns a format whose null parts are the defaults for those before them. */
  public static ShardFormat of(
      Alphabet alphabet, Layout layout, @Nullable Tree tree, @Nullable Lcp lcp) {
    Tree usual =
        switch (layout) {
          case BALANCED -> Tree.SUPER_CARTESIAN;
          case SMALL -> Tree.FULLY_COMPRESSED;
          case FAST -> alphabet == Alphabet.TOKENS ? Tree.NONE : Tree.SUPER_CARTESIAN;
        };
    Tree chosen = tree != null ? tree : usual;
    Lcp encoding = !chosen.hasLcp() ? Lcp.NONE : layout == Layout.FAST ? Lcp.DIRECT : Lcp.COMPACT;
    return new ShardFormat(alphabet, layout, chosen, lcp != null ? lcp : encoding);
  }

  LayoutKind layoutKind() {
    return layout.kind(alphabet, tree);
  }

  /**
   * Returns the bytes that building takes for a row, on random text: 2 of text, 4 of suffix array,
   * the larger of 3 of buckets and what the layout needs, and what the tree needs. Tokens take 4 of
   * text, and up to 24 for each distinct one, which is allowed for in every fourth row.
   */
  public int memoryPerRow() {
    int text = alphabet == Alphabet.TOKENS ? 4 + 24 / 4 : 2;
    return text + 4 + Math.max(3, layoutKind().memoryPerRow()) + tree.kind().memoryPerRow();
  }

  /** Returns the bytes that building a shard takes, all of them outside the Java heap. */
  public long memory(ShardSize size) {
    int perDocument = 96;
    return memoryPerRow() * size.rows() + perDocument * size.documents() + size.labelBytes();
  }

  /** Returns every layout with every tree and encoding that it can have. */
  public static List<ShardFormat> all(Alphabet alphabet) {
    List<ShardFormat> formats = new ArrayList<>();
    for (Layout layout : Layout.values()) {
      for (Tree tree : Tree.values()) {
        for (Lcp lcp : Lcp.values()) {
          if (tree.goesWith(layout) && tree.hasLcp() != (lcp == Lcp.NONE)) {
            formats.add(new ShardFormat(alphabet, layout, tree, lcp));
          }
        }
      }
    }
    return formats;
  }
}
