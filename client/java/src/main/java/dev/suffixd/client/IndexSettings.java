package dev.suffixd.client;

/**
 * What is fixed when an index is made.
 *
 * @param delimiters for {@link Layout#WORDS}, the ASCII characters that separate words; empty
 *     leaves them to the server
 * @param blockSize for {@link Layout#SPARSE}, from 1 to 32; 0 leaves it to the server
 * @param documentListing whether listing a pattern's documents takes time proportional to the
 *     number of documents, not of occurrences
 * @param replicas how many nodes of a cluster serve each shard; 0 leaves it to the cluster
 * @param treeSampling for the fully-compressed trees, δ from 2 to 1,024; 0 leaves it to the server
 */
public record IndexSettings(
    Alphabet alphabet,
    Layout layout,
    TreeKind tree,
    Lcp lcp,
    String delimiters,
    int blockSize,
    boolean documentListing,
    int replicas,
    StoredText text,
    SearchMethod search,
    int treeSampling) {
  /** Leaves every choice to the server, and agrees with any index that exists. */
  public static final IndexSettings DEFAULT = of(Alphabet.UNSPECIFIED);

  public static IndexSettings of(Alphabet alphabet) {
    return new IndexSettings(
        alphabet,
        Layout.UNSPECIFIED,
        TreeKind.UNSPECIFIED,
        Lcp.UNSPECIFIED,
        "",
        0,
        false,
        0,
        StoredText.UNSPECIFIED,
        SearchMethod.UNSPECIFIED,
        0);
  }

  public IndexSettings withLayout(Layout layout) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withTree(TreeKind tree) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withLcp(Lcp lcp) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withDelimiters(String delimiters) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withReplicas(int replicas) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withBlockSize(int blockSize) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withDocumentListing(boolean documentListing) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withText(StoredText text) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withSearch(SearchMethod search) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }

  public IndexSettings withTreeSampling(int treeSampling) {
    return new IndexSettings(
        alphabet,
        layout,
        tree,
        lcp,
        delimiters,
        blockSize,
        documentListing,
        replicas,
        text,
        search,
        treeSampling);
  }
}
