package dev.suffixd.engine.tree;

import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.esa.ChildTable;
import dev.suffixd.shard.index.RowRange;
import java.lang.foreign.Arena;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks a subtree depth first by moves in the version's tree. A small subtree that one shard has
 * all of is read at once, as that shard's own enhanced suffix array.
 */
final class MovingWalker {
  private static final int LARGEST_BLOCK = 1 << 15;

  /** With tighter bounds than these, most of a block would be read for nothing. */
  private static final int BLOCK_MIN_COUNT = 200;

  private static final int BLOCK_DEPTHS = 4;

  private static final int BLOCK_ROWS_PER_LEAF = 32;

  /**
   * The number of children that are fetched at once. That applies only up to a height, which bounds
   * the memory of the waiting children.
   */
  private static final int BATCH = 32;

  private static final int BATCH_HEIGHT = 64;

  private final VersionTree tree;
  private final WalkFilter route;
  private final WalkOptions options;
  private final long blockRows;
  private final Deque<Frame> stack = new ArrayDeque<>();
  private @Nullable ArrayWalker block;
  private long passed;
  private long movingNanos;

  private record Frame(Visit node, Siblings children, Queue<Child> waiting) {}

  /** A node, and where one occurrence starts if the walk may need to report that. */
  private record Child(Locus node, long place) {}

  /** Takes how many nodes are wanted, and whether the shards have LCP arrays. */
  MovingWalker(
      VersionTree tree,
      Locus top,
      WalkFilter route,
      WalkOptions options,
      long wanted,
      boolean blocks) {
    this.tree = tree;
    this.route = route;
    this.options = options;
    this.blockRows =
        blocks && options.minCount() <= BLOCK_MIN_COUNT
            ? 4 * Math.min(LARGEST_BLOCK / 4, wanted)
            : 0;
    enter(placed(List.of(top)).getFirst(), 0);
  }

  /** Returns how many leaves the walker has passed. */
  long passed() {
    return passed;
  }

  /** Returns the time that it has spent on moves, and on the rows of documents out of scope. */
  long movingNanos() {
    return movingNanos;
  }

  /** Returns how many nodes it holds. */
  int height() {
    return stack.size();
  }

  /** Meets one more node, and tells whether there was one. */
  boolean step() {
    if (block != null && block.step()) {
      return true;
    }
    block = null;
    Frame frame = stack.peek();
    if (frame == null) {
      return false;
    }
    if (frame.waiting().isEmpty()) {
      long start = System.nanoTime();
      frame.waiting().addAll(placed(frame.children().next(height() < BATCH_HEIGHT ? BATCH : 1)));
      movingNanos += System.nanoTime() - start;
    }
    Child child = frame.waiting().poll();
    if (child == null) {
      route.leave(stack.pop().node());
    } else {
      enter(child, route.below(frame.node().depth(), frame.node().level()));
    }
    return true;
  }

  private List<Child> placed(List<Locus> nodes) {
    SubBatch told =
        new SubBatch(nodes.size(), i -> isWanted(nodes.get(i)) && !fitsBlock(nodes.get(i)));
    long[] places = new long[nodes.size()];
    told.put(tree.places(told.list(nodes::get)), places);
    return IntStream.range(0, places.length)
        .mapToObj(i -> new Child(nodes.get(i), places[i]))
        .toList();
  }

  private boolean isWanted(Locus node) {
    return node.count() >= options.minCount() && node.depth() <= options.maxDepth();
  }

  private void enter(Child child, int level) {
    Locus node = child.node();
    long first = passed;
    passed += node.count();
    if (route.skips(first, node.count()) || !isWanted(node)) {
      return;
    }
    if (fitsBlock(node)) {
      long start = System.nanoTime();
      RowBlock rows =
          tree.on(node.home(), new ShardMove.Block(node.home(), node.part(node.home())));
      long all = RowRange.size(node.part(node.home()).rows());
      movingNanos += (System.nanoTime() - start) / all * (all - node.count());
      Arena arena = Arena.ofAuto();
      ChildTable table = ChildTable.build(node.count(), rows::lcp, arena, Monitor.NONE);
      block =
          new ArrayWalker(
              rows,
              table,
              new ArrayWalker.Top(0, 0, new Visit(first, node.count(), node.depth(), level, 0)),
              route,
              arena);
      return;
    }
    Visit visit = new Visit(first, node.count(), node.depth(), level, child.place());
    route.enter(visit);
    if (node.isLeaf()) {
      route.leave(visit);
    } else {
      passed = first;
      stack.push(new Frame(visit, new Siblings(tree, node, null), new ArrayDeque<>(1)));
    }
  }

  private boolean fitsBlock(Locus node) {
    return !node.isRoot()
        && !node.isLeaf()
        && options.maxDepth() - node.depth() >= BLOCK_DEPTHS
        && node.part(node.home()).count() == node.count()
        && RowRange.size(node.part(node.home()).rows())
            <= Math.min(blockRows, BLOCK_ROWS_PER_LEAF * node.count());
  }
}
