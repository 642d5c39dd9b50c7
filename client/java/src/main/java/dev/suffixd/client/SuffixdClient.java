package dev.suffixd.client;

import dev.suffixd.v1.AnalysisOptions;
import dev.suffixd.v1.CountResponse;
import dev.suffixd.v1.CreateIndexRequest;
import dev.suffixd.v1.DeleteIndexRequest;
import dev.suffixd.v1.DescribeClusterRequest;
import dev.suffixd.v1.DescribeClusterResponse;
import dev.suffixd.v1.GetIndexRequest;
import dev.suffixd.v1.GetIndexResponse;
import dev.suffixd.v1.IndexGrpc;
import dev.suffixd.v1.ListFoldersRequest;
import dev.suffixd.v1.ListIndexesRequest;
import dev.suffixd.v1.ListKeysRequest;
import dev.suffixd.v1.ListKeysResponse;
import dev.suffixd.v1.ListVersionsRequest;
import dev.suffixd.v1.SearchGrpc;
import io.grpc.CallOptions;
import io.grpc.Channel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * A connection to a suffixd server. Thread-safe; make one and share it.
 *
 * <pre>{@code
 * try (SuffixdClient client = SuffixdClient.connect("127.0.0.1:7979");
 *     Stream<Occurrence> hits = client.locate("docs", "needle").stream()) {
 *   hits.forEach(hit -> System.out.println(hit.document().name() + " " + hit.start()));
 * }
 * }</pre>
 *
 * <p>A call that reads names its index as {@code docs} (the newest version), {@code docs@7} or
 * {@code docs@tag}. Every call throws {@link SuffixdException} when it fails.
 */
public final class SuffixdClient implements AutoCloseable {
  private final Connection connection;

  private SuffixdClient(Connection connection) {
    this.connection = connection;
  }

  /**
   * Returns a client for {@code HOST:PORT}; the port is 7979 if left out. The first call connects.
   * Of several addresses between commas, such as a cluster's nodes, it uses one that answers.
   *
   * @throws IllegalArgumentException if the address is malformed
   */
  public static SuffixdClient connect(String address) {
    return connect(address, ConnectOptions.DEFAULT);
  }

  /**
   * The same, with TLS or a token.
   *
   * @throws IllegalArgumentException if the address is malformed, or a file cannot be used
   */
  public static SuffixdClient connect(String address, ConnectOptions options) {
    return new SuffixdClient(Connection.to(address, options));
  }

  /** Returns a client on the caller's channel, which {@link #close} leaves open. */
  public static SuffixdClient using(Channel channel) {
    return new SuffixdClient(Connection.over(channel));
  }

  /**
   * Returns a client on the same connection that gives each call a deadline this far from its
   * start. It covers a whole stream with its resumes, or a whole write with its retries. By default
   * there is none.
   */
  public SuffixdClient withTimeout(Duration timeout) {
    return new SuffixdClient(connection.withTimeout(timeout));
  }

  /**
   * Returns a client on the same connection that tries this long to resume a broken stream or
   * write: by default a minute, and not at all with zero.
   */
  public SuffixdClient withResumeTimeout(Duration timeout) {
    return new SuffixdClient(connection.withResumeTimeout(timeout));
  }

  /** Makes an empty index of bytes. */
  public IndexInfo createIndex(String index) {
    return createIndex(index, IndexSettings.DEFAULT);
  }

  /** Makes an empty index, at version 0. */
  public IndexInfo createIndex(String index, IndexSettings settings) {
    CreateIndexRequest request =
        CreateIndexRequest.newBuilder()
            .setIndex(index)
            .setSettings(Wire.settings(settings))
            .build();
    return Wire.index(
        connection.one(IndexGrpc.getCreateIndexMethod(), connection.begin(), request).getIndex());
  }

  /** Describes one version of an index. */
  public IndexDetails getIndex(String index) {
    List<GetIndexResponse> pages =
        connection.pages(
            IndexGrpc.getGetIndexMethod(),
            page -> GetIndexRequest.newBuilder().setIndex(index).setPage(page).build(),
            GetIndexResponse::getNextPage);
    GetIndexResponse.Builder whole = pages.get(0).toBuilder();
    pages.stream().skip(1).forEach(page -> whole.addAllShards(page.getShardsList()));
    return Wire.details(whole.build());
  }

  /** Returns a view of the version that a name stands for now. */
  public IndexView pin(String index) {
    return new IndexView(this, getIndex(index));
  }

  /** Describes the newest version of every index, in order of name. */
  public List<IndexInfo> listIndexes() {
    return connection
        .all(
            IndexGrpc.getListIndexesMethod(),
            connection.begin(),
            ListIndexesRequest.getDefaultInstance())
        .stream()
        .flatMap(response -> response.getIndexesList().stream())
        .map(Wire::index)
        .toList();
  }

  /** Lists a cluster's nodes, and those that serve each shard. */
  public ClusterInfo describeCluster() {
    List<DescribeClusterResponse> pages =
        connection.pages(
            IndexGrpc.getDescribeClusterMethod(),
            page -> DescribeClusterRequest.newBuilder().setPage(page).build(),
            DescribeClusterResponse::getNextPage);
    DescribeClusterResponse.Builder whole = pages.get(0).toBuilder();
    pages.stream().skip(1).forEach(page -> whole.addAllShards(page.getShardsList()));
    return ClusterInfo.of(whole.build());
  }

  /** Lists an index's kept versions, oldest first. */
  public List<VersionInfo> listVersions(String index) {
    ListVersionsRequest request = ListVersionsRequest.newBuilder().setIndex(index).build();
    return connection.all(IndexGrpc.getListVersionsMethod(), connection.begin(), request).stream()
        .flatMap(response -> response.getVersionsList().stream())
        .map(Wire::version)
        .toList();
  }

  /** Lists the folders that an index remembers, in order of path. */
  public List<Folder> folders(String index) {
    ListFoldersRequest request = ListFoldersRequest.newBuilder().setIndex(index).build();
    return connection.all(IndexGrpc.getListFoldersMethod(), connection.begin(), request).stream()
        .flatMap(response -> response.getFoldersList().stream())
        .map(Folder::of)
        .toList();
  }

  /** Deletes an index with all its versions, unless it has tags. */
  public void deleteIndex(String index) {
    deleteIndex(index, false);
  }

  /** The same, and with {@code force} also an index that has tags. */
  public void deleteIndex(String index, boolean force) {
    DeleteIndexRequest request =
        DeleteIndexRequest.newBuilder().setIndex(index).setForce(force).build();
    connection.one(IndexGrpc.getDeleteIndexMethod(), connection.begin(), request);
  }

  /**
   * Returns the calls that tag, restore, merge, prune, purge, verify, export and import an index.
   */
  public Upkeep upkeep(String index) {
    return new Upkeep(connection, index, progress -> {});
  }

  /** Opens a write to an index that exists. */
  public Write write(String index) {
    return write(index, WriteOptions.DEFAULT);
  }

  /** Opens a write that is not retried, for input that can be read only once. */
  public Write write(String index, WriteOptions options) {
    return new Write(connection, index, options, null);
  }

  /** Makes and commits a write to an index that exists, again if the connection breaks. */
  public <X extends Exception> WriteResult write(String index, WriteBody<X> body) throws X {
    return write(index, WriteOptions.DEFAULT, body);
  }

  /**
   * Makes and commits a write. If the connection breaks, the body is run again under the same
   * request id, by default a random one, so the write is applied at most once.
   *
   * @throws X what the body throws, which abandons the write
   * @throws IllegalStateException if the body, run again, does not repeat its changes. They are
   *     then not committed
   */
  public <X extends Exception> WriteResult write(
      String index, WriteOptions options, WriteBody<X> body) throws X {
    return RetriedWrite.run(connection.started(), index, options, body);
  }

  /** Counts the occurrences of one pattern. */
  public long count(String index, String pattern) {
    return count(index, Query.of(pattern)).counts().get(0);
  }

  /** Counts the occurrences of any number of patterns, all in one version. */
  public Counts count(String index, Query query) {
    CallOptions options = connection.begin();
    List<List<Long>> counts = new ArrayList<>();
    String name = index;
    long version = 0;
    for (Query part : query.split()) {
      CountResponse response = connection.one(PatternCalls.COUNT, options, part.toCount(name));
      counts.add(response.getCountsList());
      version = response.getVersion();
      name = Wire.pinned(index, version);
    }
    return new Counts(
        version,
        counts.size() == 1 ? counts.get(0) : counts.stream().flatMap(List::stream).toList());
  }

  /** Streams the occurrences of one pattern, in index order. */
  public Occurrences locate(String index, String pattern) {
    return locate(index, Query.of(pattern), LocateOptions.DEFAULT);
  }

  /** Streams the occurrences of a query, in index order. */
  public Occurrences locate(String index, Query query) {
    return locate(index, query, LocateOptions.DEFAULT);
  }

  /**
   * Streams the occurrences of any number of patterns, all in one version. A list that is too long
   * for one call takes several: one after another in index order, and at once in document order.
   */
  public Occurrences locate(String index, Query query, LocateOptions options) {
    return Occurrences.open(connection, index, query, options);
  }

  /** Streams all documents, in document order. */
  public ResumableResults<Document> documents(String index) {
    return documents(index, DocumentsOptions.DEFAULT);
  }

  /** Streams documents, in document order. */
  public ResumableResults<Document> documents(String index, DocumentsOptions options) {
    return new ResumableResults<>(
        new CursorPages<>(connection, new ListProtocol(options.message), index, options.window),
        options.window.cursor());
  }

  /**
   * Groups documents by their values at a key, and counts patterns in each group. The options'
   * patterns are judged on a group as a whole. Numbers come first, then times, other values, and no
   * value.
   *
   * @param by a dotted path into the metadata, {@code _source} or {@code _name}
   * @param options with no sample, order, limit or cursor
   */
  public List<Group> groups(String index, String by, DocumentsOptions options) {
    return connection
        .all(SearchGrpc.getListGroupsMethod(), connection.begin(), options.toGroups(index, by))
        .stream()
        .flatMap(response -> response.getGroupsList().stream())
        .map(Group::of)
        .toList();
  }

  /** Lists the keys that occur in the documents' metadata. */
  public Keys keys(String index) {
    ListKeysResponse response =
        connection.one(
            SearchGrpc.getListKeysMethod(),
            connection.begin(),
            ListKeysRequest.newBuilder().setIndex(index).build());
    return new Keys(List.copyOf(response.getKeysList()), response.getMore());
  }

  /** Reads one range into memory. */
  public Symbols read(String index, Range range) {
    List<Piece> pieces = extract(index, List.of(range)).toList();
    return Symbols.join(pieces.stream().map(Piece::content).toList());
  }

  /** Streams any number of ranges of one version, in the order given, as pieces. */
  public Results<Piece> extract(String index, List<Range> ranges) {
    return new Results<>(new ExtractPages(connection, index, ranges), Cursor.START);
  }

  /** Counts the symbols that follow a text. */
  public NextSymbols nextSymbols(String index, String prefix) {
    return nextSymbols(index, Symbols.of(prefix), NextSymbolsOptions.DEFAULT);
  }

  /**
   * Counts the symbols that follow a prefix on the forward strand. Every symbol follows the empty
   * one.
   */
  public NextSymbols nextSymbols(String index, Symbols prefix, NextSymbolsOptions options) {
    return NextSymbols.fetch(
        connection, options.message.toBuilder().setIndex(index).setPrefix(prefix.message()));
  }

  /** Streams what one text has in common with an index. */
  public Results<Match> match(String index, String text, MatchOptions options) {
    Symbols symbols = Symbols.of(text);
    return match(index, queries -> queries.add("", symbols), options);
  }

  /**
   * Streams what any number of queries, of any length, have in common with one version of an index,
   * query by query. A broken connection is not resumed, since the queries are read only once.
   */
  public Results<Match> match(String index, QuerySource queries, MatchOptions options) {
    return new Results<>(new MatchPages(connection, index, queries, options), Cursor.START);
  }

  /** Returns the suffix tree of an index. */
  public SuffixTree tree(String index) {
    return new SuffixTree(connection, index, Filter.ALL, SuffixTree.USUAL_CLIP);
  }

  /** Returns the analyses of an index: repeats, duplicates, mining and more. */
  public Analyzer analyzer(String index) {
    return new Analyzer(connection, index, AnalysisOptions.getDefaultInstance(), progress -> {});
  }

  /** Closes a connection that {@link #connect} made, and cancels its calls. */
  @Override
  public void close() {
    connection.close();
  }
}
