package dev.suffixd.engine.tree;

import dev.suffixd.shard.esa.ChildTable;
import dev.suffixd.shard.esa.LongStack;
import java.lang.foreign.Arena;

/** Walks a subtree depth first on sorted rows and their child table, in O(1) a node. */
final class ArrayWalker {
  /** A frame: a node's start, end, depth and level, and the start of its next child. */
  private static final int FRAME = 4;

  private final SortedRows rows;
  private final ChildTable table;
  private final WalkFilter route;
  private final LongStack stack;
  private final long firstLeaf;
  private final long shift;

  /**
   * The top of the subtree.
   *
   * @param start its first row
   * @param firstLeaf its first row that is no empty suffix
   * @param visit what it is in the walk
   */
  record Top(long start, long firstLeaf, Visit visit) {}

  ArrayWalker(SortedRows rows, ChildTable table, Top top, WalkFilter route, Arena arena) {
    this.rows = rows;
    this.table = table;
    this.route = route;
    this.stack = new LongStack(arena);
    this.firstLeaf = top.firstLeaf();
    this.shift = top.visit().first() - firstLeaf;
    enter(top.start(), firstLeaf + top.visit().count(), top.visit().level());
  }

  /** Meets one more node, and tells whether there was one. */
  boolean step() {
    long frame = stack.size() - FRAME;
    if (frame < 0) {
      return false;
    }
    long start = stack.get(frame);
    long end = stack.get(frame + 1);
    int depth = (int) (stack.get(frame + 2) >>> 32);
    int level = (int) stack.get(frame + 2);
    long next = stack.get(frame + 3);
    if (next == end) {
      stack.truncate(frame);
      route.leave(visit(start, end, depth, level));
    } else {
      long childEnd =
          next == start ? table.firstSplit(start, end) : table.childEnd(next, end, depth);
      stack.set(frame + 3, childEnd);
      enter(next, childEnd, route.below(depth, level));
    }
    return true;
  }

  private void enter(long start, long end, int level) {
    long first = Math.max(start, firstLeaf);
    if (route.skips(first + shift, end - first)) {
      return;
    }
    boolean leaf = end - start == 1;
    Visit node =
        visit(
            start, end, leaf ? rows.length(start) : rows.lcp(table.firstSplit(start, end)), level);
    if (!route.enter(node)) {
      return;
    }
    if (leaf) {
      route.leave(node);
    } else {
      stack.push(start);
      stack.push(end);
      stack.push((long) node.depth() << 32 | level);
      stack.push(first);
    }
  }

  private Visit visit(long start, long end, int depth, int level) {
    long first = Math.max(start, firstLeaf);
    return new Visit(first + shift, end - first, depth, level, rows.place(first));
  }
}
