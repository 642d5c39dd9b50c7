package dev.suffixd.shard;

import dev.suffixd.succinct.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a shard's symbols are, and how it stores them.
 *
 * @param delimiters what separates the words of {@link Layout#WORDS}, and otherwise none
 * @param blockSize the distance between the suffixes of {@link Layout#SPARSE}, and otherwise 0
 * @param listing whether range minima are stored that list a pattern's documents
 * @param text how new shards store their text beside the index
 * @param search how counts and locates find a pattern
 * @param treeSampling the δ of a fully-compressed tree, or 0 to let each shard's size decide
 */
public record ShardFormat(
    Alphabet alphabet,
    Layout layout,
    Tree tree,
    Lcp lcp,
    Delimiters delimiters,
    int blockSize,
    boolean listing,
    TextStorage text,
    SearchMethod search,
    int treeSampling) {
  /** The largest δ. */
  public static final int MAX_TREE_SAMPLING = 1 << 10;

  /** The largest block size. */
  public static final int MAX_BLOCK_SIZE = 32;

  private static final int DEFAULT_BLOCK_SIZE = 8;

  /**
   * Checks that the parts go together.
   *
   * @throws IllegalArgumentException with a sentence for users, if they do not
   */
  public ShardFormat {
    checkLayout(alphabet, layout, delimiters, blockSize, listing);
    text = text.on(layout);
    checkText(layout, text);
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
              : "the tree "
                  + tree
                  + " has no LCP array; leave out the lcp setting, or use a tree that has one, such"
                  + " as rmq");
    }
    checkSearch(layout, tree, search);
    checkSampling(tree, treeSampling);
  }

  /** Makes a format with the layout's default options. */
  public ShardFormat(Alphabet alphabet, Layout layout, Tree tree, Lcp lcp) {
    this(
        alphabet,
        layout,
        tree,
        lcp,
        layout == Layout.WORDS ? Delimiters.DEFAULT : Delimiters.NONE,
        layout == Layout.SPARSE ? DEFAULT_BLOCK_SIZE : 0,
        false,
        TextStorage.usual(layout),
        SearchMethod.LAYOUT,
        0);
  }

  private static void checkText(Layout layout, TextStorage text) {
    if (!text.goesWith(layout)) {
      throw new IllegalArgumentException(
          "the layout "
              + layout
              + (text == TextStorage.OFF
                  ? " always stores its text; to leave it out, use balanced or small"
                  : " cannot compress its text; use words, balanced or small"));
    }
  }

  private static void checkSearch(Layout layout, Tree tree, SearchMethod search) {
    if (!search.goesWith(tree)) {
      List<Tree> trees =
          Stream.of(Tree.values())
              .filter(other -> other.goesWith(layout) && search.goesWith(other))
              .toList();
      throw new IllegalArgumentException(
          "the layout %s with the tree %s cannot search by '%s'; search by %s, or use %s"
              .formatted(
                  layout,
                  tree,
                  search,
                  Stream.of(SearchMethod.values())
                      .filter(other -> other.goesWith(tree))
                      .map(other -> "'" + other + "'")
                      .collect(Collectors.joining(" or ")),
                  trees.isEmpty()
                      ? "a layout that has a tree, such as balanced"
                      : "a tree of " + trees));
    }
  }

  private static void checkSampling(Tree tree, int sampling) {
    if (sampling != 0 && !tree.isSampled()) {
      throw new IllegalArgumentException(
          "the index would have the tree %s, which has no sampling; leave out the sampling, or use one of %s on balanced or small"
              .formatted(tree, Stream.of(Tree.values()).filter(Tree::isSampled).toList()));
    }
    if (sampling != 0 && (sampling < 2 || sampling > MAX_TREE_SAMPLING)) {
      throw new IllegalArgumentException(
          "a tree cannot have the sampling %s; give 2 to %d"
              .formatted(Integer.toUnsignedString(sampling), MAX_TREE_SAMPLING));
    }
  }

  private static void checkLayout(
      Alphabet alphabet, Layout layout, Delimiters delimiters, int blockSize, boolean listing) {
    String problem = null;
    if (!layout.takes(alphabet)) {
      problem =
          "cannot hold %s; use one of %s"
              .formatted(
                  alphabet,
                  Stream.of(Layout.values()).filter(other -> other.takes(alphabet)).toList());
    } else if (layout == Layout.WORDS && delimiters.equals(Delimiters.NONE)) {
      problem = "needs delimiters; give at least one";
    } else if (layout != Layout.WORDS && !delimiters.equals(Delimiters.NONE)) {
      problem = "has no delimiters; leave them out, or use the layout words";
    } else if (layout == Layout.SPARSE && (blockSize < 1 || blockSize > MAX_BLOCK_SIZE)) {
      problem =
          "cannot have the block size %s; give 1 to %d"
              .formatted(Integer.toUnsignedString(blockSize), MAX_BLOCK_SIZE);
    } else if (layout != Layout.SPARSE && blockSize != 0) {
      problem = "has no block size; leave it out, or use the layout sparse";
    } else if (listing && !layout.hasSuffixArray()) {
      problem = "has no suffix array for document listing; leave that out, or use another layout";
    }
    if (problem != null) {
      throw new IllegalArgumentException("the layout " + layout + " " + problem);
    }
  }

  /**
   * Returns a format in which each null argument takes its default, given the arguments before it.
   */
  public static ShardFormat of(
      Alphabet alphabet, Layout layout, @Nullable Tree tree, @Nullable Lcp lcp) {
    Tree usual =
        switch (layout) {
          case BALANCED -> Tree.SUPER_CARTESIAN;
          case SMALL -> Tree.FULLY_COMPRESSED;
          case FAST -> alphabet == Alphabet.TOKENS ? Tree.NONE : Tree.SUPER_CARTESIAN;
          case WORDS -> Tree.RMQ;
          case SPARSE -> Tree.NONE;
        };
    Tree chosen = tree != null ? tree : usual;
    boolean plain = layout == Layout.FAST || layout == Layout.WORDS;
    Lcp encoding = !chosen.hasLcp() ? Lcp.NONE : plain ? Lcp.DIRECT : Lcp.COMPACT;
    return new ShardFormat(alphabet, layout, chosen, lcp != null ? lcp : encoding);
  }

  /** Tells whether shards of this format have an ability. */
  @Internal
  public boolean has(Ability ability) {
    return switch (ability) {
      case ROWS -> layout.hasSuffixArray();
      case LINKS -> layout.hasLinks();
      case ALL_POSITIONS -> layout != Layout.WORDS;
      case STORED_TREE -> tree != Tree.NONE;
      case LCP_ARRAY -> tree.hasLcp();
      case DOCUMENT_LISTING -> listing;
    };
  }

  /**
   * Returns the end of an error message about an index: that its layout lacks an ability, and which
   * layouts have it.
   */
  @Internal
  public String refusal(Ability missing, String what) {
    List<Layout> able =
        Stream.of(Layout.values())
            .filter(other -> of(Alphabet.BYTES, other, null, null).has(missing))
            .toList();
    return "has the layout %s, which cannot answer %s; add the documents to an index with one of %s"
        .formatted(layout, what, able);
  }

  /** Returns a copy with other delimiters. */
  public ShardFormat withDelimiters(Delimiters delimiters) {
    return new ShardFormat(
        alphabet, layout, tree, lcp, delimiters, blockSize, listing, text, search, treeSampling);
  }

  /** Returns a copy with another block size. */
  public ShardFormat withBlockSize(int blockSize) {
    return new ShardFormat(
        alphabet, layout, tree, lcp, delimiters, blockSize, listing, text, search, treeSampling);
  }

  /** Returns a copy with or without document listing. */
  public ShardFormat withListing(boolean listing) {
    return new ShardFormat(
        alphabet, layout, tree, lcp, delimiters, blockSize, listing, text, search, treeSampling);
  }

  /** Returns a copy with another search. */
  public ShardFormat withSearch(SearchMethod search) {
    return new ShardFormat(
        alphabet, layout, tree, lcp, delimiters, blockSize, listing, text, search, treeSampling);
  }

  /** Returns a copy with another δ. */
  public ShardFormat withTreeSampling(int treeSampling) {
    return new ShardFormat(
        alphabet, layout, tree, lcp, delimiters, blockSize, listing, text, search, treeSampling);
  }

  /** Returns a copy that stores its text in another way. */
  public ShardFormat withText(TextStorage text) {
    return new ShardFormat(
        alphabet, layout, tree, lcp, delimiters, blockSize, listing, text, search, treeSampling);
  }

  /**
   * Returns the format as files store it, in ASCII.
   *
   * <pre>
   * format     = alphabet " " layout " " tree " " lcp " " delimiters " " blockSize " " listing
   *              " " text " " search " " treeSampling
   * delimiters = low " " high      in decimal, as are the other numbers; the rest are names in Java
   * </pre>
   *
   * <p>Release 0.1.0 ends after {@code listing}, which stands for the defaults of the rest.
   */
  @Internal
  public String encode() {
    return Stream.of(
            alphabet.name(),
            layout.name(),
            tree.name(),
            lcp.name(),
            delimiters.low(),
            delimiters.high(),
            blockSize,
            listing,
            text.name(),
            search.name(),
            treeSampling)
        .map(Object::toString)
        .collect(Collectors.joining(" "));
  }

  /**
   * Reads what {@link #encode} gives.
   *
   * @throws IllegalArgumentException if the text is not a valid format
   */
  @Internal
  public static ShardFormat decode(String encoded) {
    String[] parts = encoded.split(" ", -1);
    if (parts.length != 8 && parts.length != 11) {
      throw new IllegalArgumentException("a format has 8 or 11 parts, not " + parts.length);
    }
    Layout layout = Layout.valueOf(parts[1]);
    boolean first = parts.length == 8;
    return new ShardFormat(
        Alphabet.valueOf(parts[0]),
        layout,
        Tree.valueOf(parts[2]),
        Lcp.valueOf(parts[3]),
        new Delimiters(Long.parseLong(parts[4]), Long.parseLong(parts[5])),
        Integer.parseInt(parts[6]),
        Boolean.parseBoolean(parts[7]),
        first ? TextStorage.usual(layout) : TextStorage.valueOf(parts[8]),
        first ? SearchMethod.LAYOUT : SearchMethod.valueOf(parts[9]),
        first ? 0 : Integer.parseInt(parts[10]));
  }

  /** Returns every layout that has links, with every tree and encoding that it can have. */
  @Internal
  public static List<ShardFormat> linked(Alphabet alphabet) {
    List<ShardFormat> formats = new ArrayList<>();
    for (Layout layout : Layout.values()) {
      for (Tree tree : Tree.values()) {
        for (Lcp lcp : Lcp.values()) {
          if (layout.hasLinks() && tree.goesWith(layout) && tree.hasLcp() != (lcp == Lcp.NONE)) {
            formats.add(new ShardFormat(alphabet, layout, tree, lcp));
          }
        }
      }
    }
    return formats;
  }
}
