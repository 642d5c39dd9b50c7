package dev.suffixd.engine.tree;

import dev.suffixd.engine.api.tree.WalkOptions;
import dev.suffixd.engine.api.tree.WalkOrder;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Queue;

/**
 * Picks the nodes of a walk from those that a walker meets. A node's first leaf, count and depth
 * fix its place in either order, so any walker can start from the top and skip to where another
 * stopped.
 */
final class WalkFilter {
  private static final Comparator<Visit> PRE =
      Comparator.comparingLong(Visit::first)
          .thenComparingLong(node -> -node.count())
          .thenComparingInt(Visit::depth);
  private static final Comparator<Visit> POST =
      Comparator.comparingLong(Visit::end)
          .thenComparingLong(Visit::count)
          .thenComparingInt(node -> -node.depth());

  /** Comes before every node. */
  static final Visit START = new Visit(-1, 0, 0, 0, 0);

  private final WalkOptions options;
  private final boolean pre;
  private final Queue<Visit> picked = new ArrayDeque<>();
  private Visit last;

  /** Starts after a node. */
  WalkFilter(WalkOptions options, Visit last) {
    this.options = options;
    this.pre = options.order() == WalkOrder.PRE;
    this.last = last;
  }

  /** Returns the nodes that were picked and not yet taken. */
  Queue<Visit> picked() {
    return picked;
  }

  /** Tells whether nothing is wanted of a subtree, whatever its depth. */
  boolean skips(long first, long count) {
    long end = first + count;
    return count < options.minCount()
        || end <= last.first()
        || (!pre && end <= last.end() && count < last.count());
  }

  /** Meets a node before its children, and tells whether to go on to them and then leave it. */
  boolean enter(Visit node) {
    if (node.depth() > options.maxDepth()) {
      return false;
    }
    if (pre) {
      pick(node, PRE);
    }
    return true;
  }

  /** Meets a node after its children. */
  void leave(Visit node) {
    if (!pre) {
      pick(node, POST);
    }
  }

  /** Returns the level of the children of a node. */
  int below(int depth, int level) {
    return depth < options.minDepth() ? level : level + 1;
  }

  private void pick(Visit node, Comparator<Visit> order) {
    if (node.depth() >= options.minDepth() && order.compare(node, last) > 0) {
      picked.add(node);
      last = node;
    }
  }
}
