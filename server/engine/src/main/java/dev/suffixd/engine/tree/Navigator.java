package dev.suffixd.engine.tree;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.Snapshot;
import dev.suffixd.engine.Arrival;
import dev.suffixd.engine.Document;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Move;
import dev.suffixd.engine.Node;
import dev.suffixd.engine.NodeColumns;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Position;
import dev.suffixd.engine.Start;
import dev.suffixd.engine.TreePath;
import dev.suffixd.engine.cursor.Handles;
import dev.suffixd.engine.cursor.NodeName;
import dev.suffixd.engine.documents.NamedDocuments;
import dev.suffixd.engine.search.Needles;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.Layouts;
import dev.suffixd.engine.text.Limits;
import dev.suffixd.engine.text.Places;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.SuffixTree;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows paths in a version's tree, and finds the nodes that callers name. For one call. */
public final class Navigator {
  private static final int MAX_ITEMS = 100_000;
  private static final int BYTES_AROUND_NODE = 100;

  private final Snapshot snapshot;
  private final VersionText text;
  private final VersionTree tree;
  private final Handles handles;
  private long bytes;

  public Navigator(Snapshot snapshot, Filter filter, StepRunner steps) {
    Layouts.require(snapshot.index(), Layout::hasSuffixArray, "tree calls");
    this.snapshot = snapshot;
    this.text = new VersionText(steps, snapshot.index().settings().alphabet());
    this.tree = new VersionTree(text, filter);
    this.handles = new Handles(snapshot);
  }

  VersionText text() {
    return text;
  }

  VersionTree tree() {
    return tree;
  }

  /** Follows the first of the paths, and as many more as fit in a page. */
  public List<Arrival> follow(List<TreePath> paths, long clip) {
    Limits.checkCount(paths.size(), MAX_ITEMS, "path");
    if (paths.stream().flatMap(path -> path.moves().stream()).anyMatch(Navigator::isLink)) {
      Layouts.require(snapshot.index(), Layout::hasLinks, "suffix links and Weiner links");
    }
    NodeDescriber describer = new NodeDescriber(text, clip);
    List<Arrival> arrivals = new ArrayList<>();
    while (arrivals.size() < paths.size() && bytes < Page.BYTES) {
      arrivals.add(follow(paths.get(arrivals.size()), describer));
    }
    return arrivals;
  }

  private static boolean isLink(Move move) {
    return move == Move.To.SUFFIX_LINK || move instanceof Move.WeinerLink;
  }

  private Arrival follow(TreePath path, NodeDescriber describer) {
    List<Move> moves = path.moves();
    if (moves.stream()
        .limit(Math.max(0, moves.size() - 1))
        .anyMatch(Move.Children.class::isInstance)) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a move follows 'children', which ends a path; go on from one child");
    }
    ByteArrayOutputStream letters = new ByteArrayOutputStream();
    Locus node = find(path.start());
    int made = 0;
    while (node != null && made < moves.size()) {
      if (moves.get(made) instanceof Move.Children page) {
        return children(node, page, moves.size(), letters.toByteArray(), describer);
      }
      node = move(node, moves.get(made), letters);
      made += node == null ? 0 : 1;
    }
    bytes += letters.size() + Integer.BYTES;
    return new Arrival(
        node == null,
        made,
        node == null ? List.of() : List.of(describe(node, describer)),
        false,
        letters.toByteArray());
  }

  @Nullable Locus find(Start start) {
    return switch (start) {
      case Start.Pattern pattern ->
          tree.find(
              pattern.symbols().length == 0
                  ? pattern.symbols()
                  : Needles.stored(pattern.symbols(), "the pattern", snapshot.index().settings()));
      case Start.Handle handle -> tree.find(handles.open(handle.handle()));
      case Position position -> tree.leaf(documents(Stream.of(position)).place(position, false));
    };
  }

  private NamedDocuments documents(Stream<Position> positions) {
    return new NamedDocuments(
        positions.map(Position::document),
        snapshot.index().name() + "@" + snapshot.version().number(),
        text.steps());
  }

  private @Nullable Locus move(Locus node, Move move, ByteArrayOutputStream letters) {
    return switch (move) {
      case Move.To.PARENT -> tree.parent(node);
      case Move.To.FIRST_CHILD -> new Siblings(tree, node, null).next();
      case Move.To.NEXT_SIBLING -> tree.nextSibling(node);
      case Move.To.SUFFIX_LINK -> tree.suffixLink(node);
      case Move.Child child -> tree.child(node, symbol(child.symbol()));
      case Move.WeinerLink link -> tree.weinerLink(node, symbol(link.symbol()));
      case Move.Lca(Start start) -> {
        Locus other = find(start);
        yield other == null ? null : tree.lca(node, other);
      }
      case Move.Ancestor(long depth) ->
          depth < 0 || depth > node.depth() ? null : tree.ancestor(node, (int) depth);
      case Move.Letter(long place) -> {
        if (place < 0 || place >= node.depth()) {
          yield null;
        }
        letters.writeBytes(text.alphabet().toBytes(tree.letter(node, (int) place)));
        yield node;
      }
      case Move.Children _ -> throw new IllegalArgumentException("children are no single node");
    };
  }

  private long symbol(byte[] given) {
    if (given.length != text.alphabet().width()) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          "a move takes one symbol, not %d; in text a symbol is a byte, so take a character's bytes one at a time"
              .formatted(given.length / text.alphabet().width()));
    }
    return text.alphabet().symbol(Needles.stored(given, "a move", snapshot.index().settings()), 0);
  }

  private Arrival children(
      Locus parent, Move.Children page, int moves, byte[] letters, NodeDescriber describer) {
    Locus after = null;
    if (page.after().length > 0) {
      after = tree.find(handles.open(page.after()));
      Locus above = after == null ? null : tree.parent(after);
      if (above == null || !above.is(parent)) {
        throw new DatabaseException(
            Reason.INVALID_HANDLE,
            "the handle to list children after is of none of them; give that of the last child that"
                + " came");
      }
    }
    Siblings children = new Siblings(tree, parent, after);
    List<Node> nodes = new ArrayList<>();
    Locus next = children.next();
    for (;
        next != null && nodes.size() < page.limit() && (nodes.isEmpty() || bytes < Page.BYTES);
        next = children.next()) {
      nodes.add(describe(next, describer));
    }
    return new Arrival(false, moves, nodes, next != null, letters);
  }

  private Node describe(Locus node, NodeDescriber describer) {
    NodeName name = tree.name(node);
    describer.forget();
    NodeColumns one =
        describer.describe(
            List.of(
                new Visit(
                    0, node.count(), node.depth(), 0, Places.of(name.shard(), name.position()))),
            List.of());
    Document document = node.isRoot() ? null : one.documents().getFirst();
    bytes +=
        BYTES_AROUND_NODE
            + describer.bytes(node.depth())
            + (document == null ? 0 : DocumentSpan.bytes(document));
    return new Node(
        node.depth(),
        node.count(),
        node.isLeaf(),
        one.strings().isEmpty() ? new byte[0] : one.strings().getFirst(),
        document,
        one.starts()[0],
        handles.seal(name));
  }

  /** Returns how many symbols agree from each of {@code firsts} and the same of {@code seconds}. */
  public int[] commonExtensions(List<Position> firsts, List<Position> seconds) {
    Limits.checkCount(firsts.size(), MAX_ITEMS, "pair");
    NamedDocuments documents = documents(Stream.concat(firsts.stream(), seconds.stream()));
    int[] lengths = new int[firsts.size()];
    for (int i = 0; i < lengths.length; i++) {
      long first = documents.place(firsts.get(i), true);
      long second = documents.place(seconds.get(i), true);
      int most = Math.min(rest(firsts.get(i), documents), rest(seconds.get(i), documents));
      lengths[i] = most == 0 || first == second ? most : extension(first, second, most);
    }
    return lengths;
  }

  private static int rest(Position position, NamedDocuments documents) {
    return documents.get(position.document()).length() - (int) position.position();
  }

  /**
   * Two suffixes of one shard share the string of their lowest common ancestor, live or not. Among
   * words most positions have no leaf, and finding one would compare at least as much text.
   */
  private int extension(long first, long second, int most) {
    if (Places.shard(first) != Places.shard(second)
        || snapshot.index().settings().format().layout() == Layout.WORDS) {
      return text.commonLength(first, second, 0, most);
    }
    return text.steps()
        .run(
            Places.shard(first),
            context -> {
              int one = context.suffixArray().row(Places.position(first));
              int other = context.suffixArray().row(Places.position(second));
              SuffixTree own = context.live().shard().tree();
              return own.depth(
                  own.lca(RowRange.of(Math.min(one, other), Math.max(one, other) + 1)));
            });
  }
}
