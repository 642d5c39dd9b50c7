package dev.suffixd.shard.tree;

import dev.suffixd.shard.index.RowRange;
import dev.suffixd.succinct.BalancedParentheses;
import java.util.function.ObjIntConsumer;

/** Looks up where many nodes are in a tree's parentheses, so that the cache misses overlap. */
public final class NodeEnds {
  /**
   * In a node with more rows than this, the last row may be more than a word of parentheses from
   * the first.
   */
  private static final int NEAR = 20;

  private NodeEnds() {}

  /**
   * Returns, first in a longer array, the position of the row that is so many after each node's
   * first. It also looks up the last rows of large nodes, only to load them.
   *
   * @param select replaces so many rows by their positions
   */
  public static long[] starts(
      long[] nodes, int after, BalancedParentheses parentheses, ObjIntConsumer<long[]> select) {
    long[] rows = new long[2 * nodes.length];
    int count = nodes.length;
    for (int i = 0; i < nodes.length; i++) {
      rows[i] = (long) RowRange.start(nodes[i]) + after;
      rows[count] = RowRange.end(nodes[i]) - 1L;
      count += (NEAR - RowRange.size(nodes[i])) >>> 31;
    }
    select.accept(rows, count);
    parentheses.load(rows, count);
    return rows;
  }
}
