package dev.suffixd.client;

/** What is fixed when an index is made. */
public record IndexSettings(Alphabet alphabet, Layout layout, TreeKind tree, Lcp lcp) {
  /** Leaves every choice to the server, and agrees with any index that exists. */
  public static final IndexSettings DEFAULT = of(Alphabet.UNSPECIFIED);

  public static IndexSettings of(Alphabet alphabet) {
    return new IndexSettings(alphabet, Layout.UNSPECIFIED, TreeKind.UNSPECIFIED, Lcp.UNSPECIFIED);
  }

  public IndexSettings withLayout(Layout layout) {
    return new IndexSettings(alphabet, layout, tree, lcp);
  }

  public IndexSettings withTree(TreeKind tree) {
    return new IndexSettings(alphabet, layout, tree, lcp);
  }

  public IndexSettings withLcp(Lcp lcp) {
    return new IndexSettings(alphabet, layout, tree, lcp);
  }
}
