package dev.suffixd.client;

import com.google.protobuf.MessageLite;
import dev.suffixd.v1.CommonExtensionsRequest;
import dev.suffixd.v1.CommonExtensionsResponse;
import dev.suffixd.v1.NavigateRequest;
import dev.suffixd.v1.NavigateResponse;
import dev.suffixd.v1.TreeGrpc;
import dev.suffixd.v1.WalkRequest;
import io.grpc.CallOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The suffix tree of all non-empty suffixes of an index's documents. Immutable. Each node stays in
 * the version that it came from.
 *
 * <pre>{@code
 * Node node = client.tree("docs").find("ana").orElseThrow();
 * node.children().forEach(child -> System.out.println(child.string() + " " + child.count()));
 * }</pre>
 */
public final class SuffixTree {
  static final int USUAL_CLIP = 200;

  /** Limits the paths in a request, because those that get no answer must be sent again. */
  private static final int PATHS_A_CALL = 4096;

  private final Connection connection;
  private final String index;
  private final Filter filter;
  private final int clip;

  SuffixTree(Connection connection, String index, Filter filter, int clip) {
    this.connection = connection;
    this.index = index;
    this.filter = filter;
    this.clip = clip;
  }

  /** Returns the tree of just the documents that pass a filter. */
  public SuffixTree withFilter(Filter filter) {
    return new SuffixTree(connection, index, filter, clip);
  }

  /**
   * Returns a view whose nodes come with this much of their strings. The default is 200 symbols.
   */
  public SuffixTree withClip(int symbols) {
    return new SuffixTree(connection, index, filter, (int) Wire.notNegative(symbols, "a clip"));
  }

  SuffixTree at(long version) {
    return new SuffixTree(connection, Wire.pinned(index, version), filter, clip);
  }

  public Node root() {
    return find(NodeRef.ROOT).orElseThrow();
  }

  /** Returns the highest node whose string starts with a text, if the text occurs. */
  public Optional<Node> find(String pattern) {
    return find(NodeRef.of(pattern));
  }

  public Optional<Node> find(NodeRef node) {
    return follow(TreePath.from(node));
  }

  Optional<Node> follow(TreePath path) {
    return navigate(path).nodes().stream().findFirst();
  }

  /** Follows one path. */
  public Arrival navigate(TreePath path) {
    return navigate(List.of(path)).get(0);
  }

  /** Follows any number of paths, all in one version. */
  public List<Arrival> navigate(List<TreePath> paths) {
    CallOptions options = connection.begin();
    List<Arrival> arrivals = new ArrayList<>(paths.size());
    SuffixTree version = this;
    while (arrivals.size() < paths.size()) {
      List<TreePath> left =
          paths.subList(arrivals.size(), Math.min(paths.size(), arrivals.size() + PATHS_A_CALL));
      NavigateRequest.Builder request =
          NavigateRequest.newBuilder()
              .setIndex(version.index)
              .setFilter(filter.message)
              .setClip(clip);
      left.subList(0, Wire.endOfRequest(left, 0, path -> path.message.getSerializedSize()))
          .forEach(path -> request.addPaths(path.message));
      NavigateResponse response =
          connection.one(TreeGrpc.getNavigateMethod(), options, request.build());
      if (response.getArrivalsCount() == 0) {
        throw Failures.protocol("it followed none of the paths");
      }
      version = at(response.getVersion());
      response.getArrivalsList().stream().map(version::arrival).forEach(arrivals::add);
    }
    return Collections.unmodifiableList(arrivals);
  }

  private Arrival arrival(dev.suffixd.v1.Arrival arrival) {
    return new Arrival(
        arrival.getAbsent(),
        arrival.getMoves(),
        arrival.getNodesList().stream().map(this::node).toList(),
        arrival.getMore(),
        Symbols.of(arrival.getLetters()));
  }

  private Node node(dev.suffixd.v1.Node node) {
    Document document = node.hasDocument() ? Wire.document(node.getDocument()) : null;
    return new Node(
        this,
        new Node.Facts(
            node.getDepth(), node.getCount(), node.getLeaf(), 0, document, node.getStart()),
        Symbols.of(node.getString()),
        node.getHandle());
  }

  /** Streams the subtree below a node. It is empty if there is no such node. */
  public ResumableResults<Node> walk(NodeRef top, WalkOptions options) {
    WalkRequest request =
        options.message.toBuilder()
            .setStart(top.message)
            .setFilter(filter.message)
            .setClip(clip)
            .build();
    return new ResumableResults<>(
        new CursorPages<>(connection, new WalkProtocol(this, request), index, options.window),
        options.window.cursor());
  }

  Occurrences locate(Node node, LocateOptions options) {
    return Occurrences.open(
        connection, index, Query.ofNodes(List.of(node)).withFilter(filter), options);
  }

  /** Returns the length of the common prefix of the suffixes at two positions. */
  public long commonExtension(Position first, Position second) {
    return commonExtensions(List.of(new PositionPair(first, second))).get(0);
  }

  /** Returns, for each pair of positions, the length of their suffixes' common prefix. */
  public List<Long> commonExtensions(List<PositionPair> pairs) {
    CallOptions options = connection.begin();
    List<dev.suffixd.v1.PositionPair> messages = pairs.stream().map(PositionPair::message).toList();
    List<Long> lengths = new ArrayList<>(pairs.size());
    String name = index;
    for (int start = 0, end; start < messages.size(); start = end) {
      end = Wire.endOfRequest(messages, start, MessageLite::getSerializedSize);
      CommonExtensionsResponse response =
          connection.one(
              TreeGrpc.getCommonExtensionsMethod(),
              options,
              CommonExtensionsRequest.newBuilder()
                  .setIndex(name)
                  .addAllPairs(messages.subList(start, end))
                  .build());
      response.getLengthsList().forEach(length -> lengths.add(length.longValue()));
      name = Wire.pinned(index, response.getVersion());
    }
    return Collections.unmodifiableList(lengths);
  }
}
