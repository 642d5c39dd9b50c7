package dev.suffixd.engine.tree;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.Document;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.api.tree.Arrival;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Node;
import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.cursor.Handles;
import dev.suffixd.engine.documents.NamedDocuments;
import dev.suffixd.engine.exact.Needles;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.engine.text.DocumentSpan;
import dev.suffixd.engine.text.Refusals;
import dev.suffixd.engine.text.VersionText;
import dev.suffixd.engine.tree.PathBatch.Traversal;
import dev.suffixd.shard.Ability;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows paths in a version's tree, and finds the nodes that callers name. For one call. */
public final class Navigator {

  private static final int BYTES_AROUND_NODE = 100;

  /** The number of paths or nodes in one batch. */
  private static final int BATCH = 256;

  private final Snapshot snapshot;
  private final VersionText text;
  private final VersionTree tree;
  private final Handles handles;
  private long bytes;

  public Navigator(Snapshot snapshot, Filter filter, StepRunner steps) {
    Refusals.checkAble(snapshot.index(), Ability.ROWS, "tree calls");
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
    Refusals.checkSome(paths, "path");
    if (paths.stream().flatMap(path -> path.moves().stream()).anyMatch(Navigator::isLink)) {
      Refusals.checkAble(snapshot.index(), Ability.LINKS, "suffix links and Weiner links");
    }
    NodeDescriber describer = new NodeDescriber(text, clip);
    PathBatch traversals = new PathBatch(this, snapshot.index().settings());
    List<Arrival> arrivals = new ArrayList<>();
    while (arrivals.size() < paths.size() && bytes < Page.BYTES) {
      int end = Math.min(paths.size(), arrivals.size() + room(describer));
      arrive(traversals.follow(paths.subList(arrivals.size(), end)), describer, arrivals);
    }
    return arrivals;
  }

  /** Returns how many nodes to take at once: at least one, and about as many as still fit. */
  private int room(NodeDescriber describer) {
    int most = BYTES_AROUND_NODE + describer.bytes(Integer.MAX_VALUE);
    return Math.clamp((Page.BYTES - bytes) / most, 1, BATCH);
  }

  private static boolean isLink(Move move) {
    return move == Move.To.SUFFIX_LINK || move instanceof Move.WeinerLink;
  }

  /** Adds arrivals until the page is full. */
  private void arrive(List<Traversal> traversals, NodeDescriber describer, List<Arrival> arrivals) {
    SubBatch ended =
        new SubBatch(
            traversals.size(),
            i -> traversals.get(i).node != null && traversals.get(i).next() == null);
    Iterator<Node> ends =
        describe(ended.list(i -> Objects.requireNonNull(traversals.get(i).node)), describer)
            .iterator();
    for (int i = 0; i < traversals.size() && bytes < Page.BYTES; i++) {
      Traversal traversal = traversals.get(i);
      Locus node = traversal.node;
      byte[] letters = traversal.letters.toByteArray();
      if (node != null && traversal.next() instanceof Move.Children page) {
        arrivals.add(children(node, page, traversal.made + 1, letters, describer));
      } else {
        bytes += letters.length + Integer.BYTES;
        List<Node> nodes = node == null ? List.of() : List.of(charge(ends.next()));
        arrivals.add(new Arrival(node == null, traversal.made, nodes, false, letters));
      }
    }
  }

  @Nullable Locus[] find(List<Start> starts) {
    @Nullable Locus[] nodes = new Locus[starts.size()];
    find(
        starts,
        Start.Pattern.class,
        own -> tree.find(own.stream().map(this::stored).toList()),
        nodes);
    find(
        starts,
        Start.Handle.class,
        own -> tree.named(own.stream().map(one -> handles.open(one.handle())).toList()),
        nodes);
    find(starts, Position.class, this::leaves, nodes);
    return nodes;
  }

  /** Finds the starts of one kind together. */
  private static <S> void find(
      List<Start> starts,
      Class<S> kind,
      Function<List<S>, @Nullable Locus[]> batch,
      @Nullable Locus[] nodes) {
    SubBatch own = new SubBatch(starts.size(), i -> kind.isInstance(starts.get(i)));
    if (own.size() > 0) {
      own.put(batch.apply(own.list(i -> kind.cast(starts.get(i)))), nodes);
    }
  }

  private byte[] stored(Start.Pattern pattern) {
    return pattern.symbols().length == 0
        ? pattern.symbols()
        : Needles.stored(pattern.symbols(), "the pattern", snapshot.index().settings());
  }

  private @Nullable Locus[] leaves(List<Position> positions) {
    NamedDocuments documents = NamedDocuments.of(snapshot, text.steps(), positions.stream());
    return tree.leaves(positions.stream().mapToLong(one -> documents.place(one, false)).toArray());
  }

  private Arrival children(
      Locus parent, Move.Children page, int moves, byte[] letters, NodeDescriber describer) {
    Locus after = null;
    if (page.after().length > 0) {
      after = tree.named(List.of(handles.open(page.after())))[0];
      Locus above = after == null ? null : tree.parents(List.of(after))[0];
      if (above == null || !above.is(parent)) {
        throw new DatabaseException(
            Reason.INVALID_HANDLE,
            "the handle to list children after is of none of them; give that of the last child that"
                + " came");
      }
    }
    Siblings children = new Siblings(tree, parent, after);
    List<Node> nodes = new ArrayList<>();
    while (nodes.size() < page.limit()) {
      int most = Math.min(page.limit() - nodes.size(), room(describer));
      List<Node> batch = describe(children.next(most), describer);
      for (Node child : batch) {
        if (!nodes.isEmpty() && bytes >= Page.BYTES) {
          return new Arrival(false, moves, nodes, true, letters);
        }
        nodes.add(charge(child));
      }
      if (batch.size() < most) {
        break;
      }
    }
    return new Arrival(false, moves, nodes, children.next() != null, letters);
  }

  private List<Node> describe(List<Locus> loci, NodeDescriber describer) {
    long[] places = tree.places(loci);
    List<Visit> visits = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      visits.add(new Visit(0, loci.get(i).count(), loci.get(i).depth(), 0, places[i]));
    }
    describer.forget();
    NodeColumns columns = describer.describe(visits, List.of());
    Map<Long, Document> documents = new HashMap<>();
    columns.documents().forEach(document -> documents.put(document.id(), document));
    List<Node> nodes = new ArrayList<>();
    for (int i = 0; i < places.length; i++) {
      Locus node = loci.get(i);
      nodes.add(
          new Node(
              node.depth(),
              node.count(),
              node.isLeaf(),
              columns.strings().isEmpty() ? new byte[0] : columns.strings().get(i),
              node.isRoot() ? null : documents.get(columns.documentIds()[i]),
              columns.starts()[i],
              handles.seal(node.name(places[i]))));
    }
    return nodes;
  }

  /** Counts a node into the page. */
  private Node charge(Node node) {
    Document document = node.document();
    bytes +=
        BYTES_AROUND_NODE
            + node.string().length
            + (document == null ? 0 : DocumentSpan.bytes(document));
    return node;
  }
}
