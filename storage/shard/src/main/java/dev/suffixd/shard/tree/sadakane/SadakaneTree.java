package dev.suffixd.shard.tree.sadakane;

import dev.suffixd.shard.LcpArray;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.SuffixArray;
import dev.suffixd.shard.SuffixTree;
import dev.suffixd.succinct.BalancedParentheses;
import dev.suffixd.succinct.Leaves;
import java.util.Objects;

/**
 * A suffix tree that stores its own shape in parentheses (Sadakane; Ocker 2.8). Row r is the r-th
 * leaf. A node's <em>level</em> is the number of its ancestors, and the least excess between its
 * first and last leaf is that of its children.
 *
 * <p>Space: at most 4n + o(n) bits. Format: {@link BalancedParentheses} and their {@link Leaves}.
 * Only a depth reads the LCP array, once; the other moves take O(log n) in the parentheses.
 */
final class SadakaneTree implements SuffixTree {
  private final BalancedParentheses parentheses;
  private final Leaves leaves;
  private final LcpArray lcp;
  private final SuffixArray array;

  SadakaneTree(BalancedParentheses parentheses, Leaves leaves, LcpArray lcp, SuffixArray array) {
    this.parentheses = parentheses;
    this.leaves = leaves;
    this.lcp = lcp;
    this.array = array;
  }

  @Override
  public int depth(long node) {
    if (RowRange.size(node) == 2) {
      return lcp.get(RowRange.start(node) + 1);
    }
    long first = leaves.select(RowRange.start(node));
    return depth(node, first, childLevel(first, lastLeaf(node, first)));
  }

  /** Reads the value of the row after the first child. */
  private int depth(long node, long firstLeaf, long childLevel) {
    return RowRange.size(node) == leaves.count() ? 0 : lcp.get(endAround(firstLeaf, childLevel));
  }

  @Override
  public long lca(long range) {
    return above(range, 1);
  }

  @Override
  public long parent(long node) {
    long parent = above(node, 2);
    Objects.checkIndex(RowRange.size(node), RowRange.size(parent));
    return parent;
  }

  /** Returns the node that is so many levels above the children of a range's lowest node. */
  private long above(long range, int levels) {
    long first = leaves.select(RowRange.start(range));
    long last = lastLeaf(range, first);
    long level = childLevel(first, last) - levels;
    return RowRange.of(rowAt(parentheses.backward(first, level)), endAround(last, level));
  }

  /**
   * A binary search on the children. It does not list them first, since there may be as many as
   * documents: it halves the parentheses that are left, and tries the child at the middle. So it
   * reads O(log (s / t)) symbols to find a child of t rows in a node of s.
   */
  @Override
  public long child(long node, long symbol) {
    long first = leaves.select(RowRange.start(node));
    long last = lastLeaf(node, first);
    long level = childLevel(first, last);
    int depth = depth(node, first, level);
    long low = parentheses.backward(first, level);
    long high = parentheses.forward(last + 1, level);
    while (low < high) {
      long middle = (low + high - 1) >>> 1;
      long open = parentheses.backward(middle, level);
      int row = rowAt(open);
      long found = array.symbol(row, depth);
      if (found == symbol) {
        return RowRange.of(row, endAround(middle, level));
      } else if (found < symbol) {
        low = parentheses.forward(middle + 1, level);
      } else {
        high = open;
      }
    }
    return RowRange.EMPTY;
  }

  @Override
  public long childFrom(long node, int firstRow) {
    long leaf = leaves.select(firstRow);
    long level =
        firstRow == RowRange.start(node)
            ? childLevel(leaf, lastLeaf(node, leaf))
            : childLevel(leaves.select(firstRow - 1), leaf);
    int end = endAround(leaf, level);
    Objects.checkIndex(firstRow, end);
    return RowRange.of(firstRow, end);
  }

  private long lastLeaf(long range, long firstLeaf) {
    return RowRange.size(range) == 1
        ? firstLeaf
        : leaves.selectFrom(firstLeaf, RowRange.start(range), RowRange.size(range) - 1L);
  }

  /** Returns 1 more than the level of the lowest node that has two leaves, which may be one. */
  private long childLevel(long firstLeaf, long lastLeaf) {
    return parentheses.minExcess(firstLeaf + 1, lastLeaf + 1);
  }

  /** Returns the row after the node at a level that has a position. */
  private int endAround(long position, long level) {
    return rowAt(parentheses.forward(position + 1, level));
  }

  private int rowAt(long position) {
    return (int) leaves.rank(position);
  }
}
