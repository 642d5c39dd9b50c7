package dev.suffixd.client;

/** What is fixed when an index is made. */
public record IndexSettings(Alphabet alphabet, Layout layout) {
  /** Leaves every choice to the server, and agrees with any index that exists. */
  public static final IndexSettings DEFAULT =
      new IndexSettings(Alphabet.UNSPECIFIED, Layout.UNSPECIFIED);

  public static IndexSettings of(Alphabet alphabet) {
    return new IndexSettings(alphabet, Layout.UNSPECIFIED);
  }

  public IndexSettings withLayout(Layout layout) {
    return new IndexSettings(alphabet, layout);
  }
}
