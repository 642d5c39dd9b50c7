package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.pathFrom;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.api.tree.Arrival;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Node;
import dev.suffixd.engine.api.tree.NodeColumns;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.array.ScratchAllocator;
import dev.suffixd.engine.step.LocalStepRunner;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.engine.tree.Walk;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.PlainTree;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Compares a version's tree with the plain tree of the documents that a filter picks. */
final class TreeCheck implements AutoCloseable {
  private static final int CLIP = 30;

  private final Fixture fixture;
  private final Fixture.Picked picked;
  private final SplittableRandom random;
  private final Searcher searcher;
  private final Alphabet alphabet;
  private final ShardFormat format;
  private final PlainTree plain;
  private final List<TreePath> followed = new ArrayList<>();

  TreeCheck(Fixture fixture, Fixture.Picked picked, SplittableRandom random) {
    this.fixture = fixture;
    this.picked = picked;
    this.random = random;
    this.searcher = fixture.database.searcher("docs");
    this.alphabet = searcher.index().settings().alphabet();
    this.format = searcher.index().settings().format();
    this.plain =
        format.layout() == Layout.WORDS
            ? PlainTree.ofWords(picked.texts(), format.delimiters().characters())
            : new PlainTree(
                picked.texts().stream().map(fixture::symbols).toList(), alphabet.width());
  }

  void everyMove() {
    List<PlainTree.Node> all = plain.preOrder();
    for (PlainTree.Node node : all) {
      Start start = new Start.Handle(expect(node, name(node)).handle());
      expect(node, start);
      expect(node.parent, start, Move.To.PARENT);
      expect(node.children.isEmpty() ? null : node.children.getFirst(), start, Move.To.FIRST_CHILD);
      List<PlainTree.Node> siblings = node.parent == null ? List.of(node) : node.parent.children;
      expect(
          siblings.getLast() == node ? null : siblings.get(siblings.indexOf(node) + 1),
          start,
          Move.To.NEXT_SIBLING);
      Set<Long> symbols = plain.symbolsToTry(node, random);
      for (long symbol : symbols) {
        expect(node.child(symbol), start, new Move.Child(alphabet.toBytes(symbol)));
      }
      if (format.layout().hasLinks()) {
        links(node, start, symbols);
      }
      PlainTree.Node other = all.get(random.nextInt(all.size()));
      expect(
          other.path().stream().filter(node.path()::contains).toList().getLast(),
          start,
          new Move.Lca(name(other)));
      int depth = random.nextInt(node.depth + 2);
      expect(
          node.path().stream().filter(above -> above.depth >= depth).findFirst().orElse(null),
          start,
          new Move.Ancestor(depth));
      Arrival read = follow(start, new Move.Letter(depth));
      assertEquals(depth >= node.depth, read.absent());
      assertArrayEquals(
          read.absent() ? new byte[0] : alphabet.toBytes(node.letter(depth)), read.letters());
      children(node, start);
      occurrences(node, ((Start.Handle) start).handle());
    }
  }

  /** Strings together moves that were checked, and follows the paths in one call and one by one. */
  void manyPathsAtOnce() {
    List<TreePath> paths = new ArrayList<>();
    while (paths.size() < 80) {
      TreePath path = followed.get(random.nextInt(followed.size()));
      List<Move> moves = new ArrayList<>(path.moves());
      for (int more = random.nextInt(4);
          more > 0 && moves.stream().noneMatch(Move.Children.class::isInstance);
          more--) {
        followed.get(random.nextInt(followed.size())).moves().stream()
            .map(move -> move instanceof Move.Children ? new Move.Children(new byte[0], 9) : move)
            .forEach(moves::add);
      }
      paths.add(new TreePath(path.start(), moves));
    }
    assertEquals(
        paths.stream().map(path -> facts(navigate(List.of(path)).getFirst())).toList(),
        navigate(paths).stream().map(this::facts).toList());
  }

  private List<Object> facts(Arrival arrival) {
    return List.of(
        arrival.absent(),
        arrival.moves(),
        arrival.more(),
        ByteBuffer.wrap(arrival.letters()),
        arrival.nodes().stream()
            .map(node ->
                Arrays.asList(
                    node.depth(),
                    node.count(),
                    ByteBuffer.wrap(node.string()),
                    node.document() == null ? null : node.document().name(),
                    node.start()))
            .toList());
  }

  private void links(PlainTree.Node node, Start start, Set<Long> symbols) {
    expect(suffixLink(node), start, Move.To.SUFFIX_LINK);
    for (long symbol : symbols) {
      byte[] one = alphabet.toBytes(symbol);
      ByteBuffer longer = ByteBuffer.allocate(one.length * (1 + node.depth));
      expect(
          plain.find(longer.put(one).put(node.string()).array()), start, new Move.WeinerLink(one));
    }
  }

  private PlainTree.Node suffixLink(PlainTree.Node node) {
    if (node.depth <= 1) {
      return node.depth == 0 ? null : plain.root;
    }
    PlainTree.Suffix first = node.suffixes().getFirst();
    return node.isLeaf()
        ? plain.leaf(first.document(), first.start() + 1)
        : plain.find(Arrays.copyOfRange(node.string(), alphabet.width(), node.string().length));
  }

  private void children(PlainTree.Node node, Start start) {
    List<Node> children = new ArrayList<>();
    for (boolean more = true; more; ) {
      Arrival page =
          follow(
              start,
              new Move.Children(
                  children.isEmpty() ? new byte[0] : children.getLast().handle(),
                  1 + random.nextInt(6)));
      children.addAll(page.nodes());
      more = page.more();
    }
    assertEquals(node.children.size(), children.size(), node::toString);
    IntStream.range(0, children.size()).forEach(i -> same(node.children.get(i), children.get(i)));
  }

  private void occurrences(PlainTree.Node node, byte[] handle) {
    Query query = new Query(List.of(handle), picked.filter(), Strand.FORWARD, Set.of(0));
    assertEquals(node.count, fixture.count(query)[0], node::toString);
    if (random.nextInt(8) == 0) {
      assertThat(fixture.locate(query, LocateOptions.in(Order.values()[random.nextInt(2)])).found())
          .allMatch(found -> found.length() == node.depth)
          .extracting(found -> suffix(found.document(), found.start()))
          .containsExactlyInAnyOrderElementsOf(node.suffixes());
    }
  }

  /** Walks by moves, in the array, and changing over, each stopped and resumed at random. */
  void walks() {
    List<PlainTree.Node> all = plain.preOrder();
    for (int round = 0; round < 12; round++) {
      PlainTree.Node top =
          round < 6
              ? plain.root
              : all.get(random.nextInt(all.size())).path().stream()
                  .limit(2 + random.nextInt(3))
                  .toList()
                  .getLast();
      boolean bounded = round >= 4;
      WalkOptions options =
          new WalkOptions(
              WalkOrder.values()[round % 2],
              bounded ? random.nextInt(4) : 0,
              bounded ? random.nextInt(4) : 0,
              bounded ? random.nextInt(12) : Long.MAX_VALUE,
              CLIP,
              true);
      Predicate<PlainTree.Node> wanted =
          node ->
              node.count >= options.minCount()
                  && node.depth >= options.minDepth()
                  && node.depth <= options.maxDepth();
      Iterator<PlainTree.Node> expected =
          top.subtree(options.order() == WalkOrder.PRE).stream().filter(wanted).iterator();
      Window window = new Window(new byte[0], round < 4 ? Long.MAX_VALUE : random.nextInt(40));
      for (boolean more = true; more; ) {
        boolean array = round < 4 ? round >= 2 : random.nextBoolean();
        List<Page<NodeColumns>> pages =
            walk(
                new Walk.Request(
                    name(top), picked.filter(), options, window, array ? 0 : 1L << 40));
        Map<Long, Document> documents = new HashMap<>();
        for (Page<NodeColumns> page : pages) {
          NodeColumns nodes = page.results();
          nodes
              .documents()
              .forEach(document -> assertThat(documents.put(document.id(), document)).isNull());
          for (int i = 0; i < nodes.size(); i++) {
            PlainTree.Node node = expected.next();
            same(
                node,
                new Node(
                    nodes.depths()[i],
                    nodes.counts()[i],
                    nodes.isLeaf(i),
                    nodes.strings().get(i),
                    documents.get(nodes.documentIds()[i]),
                    nodes.starts()[i],
                    new byte[0]));
            assertEquals(
                node.path().stream().skip(top.path().size() - 1).filter(wanted).count() - 1,
                nodes.levels()[i]);
            if (random.nextInt(20) == 0) {
              expect(node, new Start.Handle(nodes.handles().get(i)));
            }
          }
        }
        more = pages.getLast().end() == StopReason.LIMIT;
        assertEquals(expected.hasNext(), more);
        window = new Window(pages.getLast().cursor(), 1 + random.nextInt(all.size()));
      }
    }
  }

  private List<Page<NodeColumns>> walk(Walk.Request request) {
    try (Snapshot snapshot = fixture.database.catalog().snapshot(IndexRef.parse("docs"));
        ScopeArrays arrays =
            new ScopeArrays(
                new ScratchAllocator(() -> 1 << 20, fixture.database.catalog()::scratchFile));
        Walk walk =
            new Walk(
                snapshot,
                request,
                new LocalStepRunner(
                    snapshot, QueryResources.of(1 << 20), Monitor.NONE, Progress.NONE),
                arrays,
                Monitor.NONE)) {
      return Fixture.pages(walk);
    }
  }

  void commonExtensions() {
    List<Position> firsts = new ArrayList<>();
    List<Position> seconds = new ArrayList<>();
    int[] expected = new int[40];
    for (int i = 0; i < expected.length; i++) {
      Fixture.Doc one = fixture.docs.get(random.nextInt(fixture.docs.size()));
      Fixture.Doc other = fixture.docs.get(random.nextInt(fixture.docs.size()));
      int a = random.nextInt(one.text().length + 1);
      int b =
          random.nextBoolean()
              ? Math.min(a, other.text().length)
              : random.nextInt(other.text().length + 1);
      int mismatch =
          Arrays.mismatch(one.text(), a, one.text().length, other.text(), b, other.text().length);
      firsts.add(new Position(one.name(), a));
      seconds.add(new Position(other.name(), b));
      expected[i] = mismatch < 0 ? one.text().length - a : mismatch;
    }
    assertArrayEquals(expected, searcher.commonExtensions(firsts, seconds, Monitor.NONE));
  }

  private Start name(PlainTree.Node node) {
    return node.isLeaf()
        ? new Position(
            picked.docs().get(node.suffixes().getFirst().document()).name(),
            node.suffixes().getFirst().start())
        : new Start.Pattern(node.string());
  }

  private Arrival follow(Start start, Move... moves) {
    followed.add(pathFrom(start, moves));
    return navigate(List.of(followed.getLast())).getFirst();
  }

  private List<Arrival> navigate(List<TreePath> paths) {
    return searcher.navigate(paths, picked.filter(), CLIP, Monitor.NONE);
  }

  private Node expect(PlainTree.Node expected, Start start, Move... moves) {
    Arrival arrival = follow(start, moves);
    assertEquals(expected == null, arrival.absent(), () -> List.of(moves) + " to " + expected);
    return expected == null ? null : same(expected, arrival.nodes().getFirst());
  }

  private Node same(PlainTree.Node expected, Node node) {
    assertEquals(
        List.of(expected.depth, (long) expected.count, expected.isLeaf()),
        List.of(node.depth(), node.count(), node.leaf()),
        expected::toString);
    assertArrayEquals(
        Arrays.copyOf(expected.string(), Math.min(CLIP, expected.depth) * alphabet.width()),
        node.string());
    assertTrue(
        node.depth() == 0
            || expected.suffixes().contains(suffix(node.document().name(), node.start())),
        expected::toString);
    return node;
  }

  private PlainTree.Suffix suffix(String document, int start) {
    return new PlainTree.Suffix(
        picked.docs().stream().map(Fixture.Doc::name).toList().indexOf(document), start);
  }

  @Override
  public void close() {
    searcher.close();
  }
}
