package dev.suffixd.client;

import java.util.List;

/**
 * One version of an index, whatever is written later. Immutable. Only a {@link Cursor} reads
 * another, since it selects its own.
 *
 * <p>A view holds nothing on the server, which by default keeps a version for an hour after its
 * last read. A tag keeps it for longer. Once it is pruned, calls fail with {@link
 * Reason#VERSION_NOT_FOUND}.
 */
public final class IndexView {
  private final SuffixdClient client;
  private final IndexDetails details;
  private final String name;

  IndexView(SuffixdClient client, IndexDetails details) {
    this.client = client;
    this.details = details;
    this.name = Wire.pinned(details.name(), details.version().version());
  }

  /** Returns the name with the version, as {@code docs@7}. */
  public String name() {
    return name;
  }

  public long version() {
    return details.version().version();
  }

  /** Describes the version, as it was when the view was made. */
  public IndexDetails details() {
    return details;
  }

  /** Counts the occurrences of one pattern. */
  public long count(String pattern) {
    return client.count(name, pattern);
  }

  /** Counts the occurrences of any number of patterns. */
  public Counts count(Query query) {
    return client.count(name, query);
  }

  /** Streams the occurrences of one pattern, in index order. */
  public Occurrences locate(String pattern) {
    return client.locate(name, pattern);
  }

  /** Streams the occurrences of any number of patterns, in index order. */
  public Occurrences locate(Query query) {
    return client.locate(name, query);
  }

  /** Streams the occurrences of any number of patterns. */
  public Occurrences locate(Query query, LocateOptions options) {
    return client.locate(name, query, options);
  }

  /** Streams all documents, in document order. */
  public ResumableResults<Document> documents() {
    return client.documents(name);
  }

  /** Streams documents, in document order. */
  public ResumableResults<Document> documents(DocumentsOptions options) {
    return client.documents(name, options);
  }

  /** Groups documents by their values at a key, as {@link SuffixdClient#groups} does. */
  public List<Group> groups(String by, DocumentsOptions options) {
    return client.groups(name, by, options);
  }

  /** Lists the keys that occur in the documents' metadata. */
  public Keys keys() {
    return client.keys(name);
  }

  /** Reads one range into memory. */
  public Symbols read(Range range) {
    return client.read(name, range);
  }

  /** Streams any number of ranges, in the order given, as pieces. */
  public Results<Piece> extract(List<Range> ranges) {
    return client.extract(name, ranges);
  }

  /** Counts the symbols that follow a text. */
  public NextSymbols nextSymbols(String prefix) {
    return client.nextSymbols(name, prefix);
  }

  /** Counts the symbols that follow a prefix on the forward strand. */
  public NextSymbols nextSymbols(Symbols prefix, NextSymbolsOptions options) {
    return client.nextSymbols(name, prefix, options);
  }

  /** Streams what one text has in common with the version. */
  public Results<Match> match(String text, MatchOptions options) {
    return client.match(name, text, options);
  }

  /** Streams what any number of queries, of any length, have in common with the version. */
  public Results<Match> match(QuerySource queries, MatchOptions options) {
    return client.match(name, queries, options);
  }

  /** Returns the version's suffix tree. */
  public SuffixTree tree() {
    return client.tree(name);
  }

  /** Returns the version's analyses. */
  public Analyzer analyzer() {
    return client.analyzer(name);
  }
}
