package dev.suffixd.shard.tree.sadakane;

import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.tree.NodeEnds;
import dev.suffixd.shard.tree.Search;
import dev.suffixd.shard.tree.SearchRunner;
import dev.suffixd.succinct.BalancedParentheses;
import dev.suffixd.succinct.Leaves;
import dev.suffixd.succinct.NearNodes;
import java.util.Arrays;
import java.util.Objects;

/**
 * A suffix tree that stores its own shape in parentheses (Sadakane; Ocker 2.8). Row r is the r-th
 * leaf. A node's <em>level</em> is the number of its ancestors, and the least excess between its
 * first and last leaf is that of its children.
 *
 * <p>Space: at most 4n parentheses, which take 5.4n bits with their indexes. Format: {@link
 * BalancedParentheses} and their {@link Leaves}. Parent and lca take O(log n) in the parentheses. A
 * depth also reads one LCP value, and a child that value and O(log n) symbols.
 */
final class SadakaneTree implements SuffixTree {
  private final BalancedParentheses parentheses;
  private final Leaves leaves;
  private final NearNodes near;
  private final LcpArray lcp;
  private final SearchRunner runner;

  SadakaneTree(BalancedParentheses parentheses, Leaves leaves, LcpArray lcp, SuffixArray array) {
    this.parentheses = parentheses;
    this.leaves = leaves;
    this.near = new NearNodes(parentheses);
    this.lcp = lcp;
    this.runner = new SearchRunner(array, lcp);
  }

  @Override
  public int depth(long node) {
    if (isRoot(node)) {
      return 0;
    }
    return lcp.get(
        RowRange.size(node) == 2 ? RowRange.start(node) + 1 : firstSplit(node, firstLeaf(node)));
  }

  @Override
  public int[] depths(long[] nodes) {
    long[] firsts = firstLeaves(nodes);
    int[] values = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      values[i] = firstSplit(nodes[i], firsts[i]);
    }
    lcp.values(values, values.length);
    return values;
  }

  /** Returns the row after the first child, whose value is the depth. */
  private int firstSplit(long node, long first) {
    long closed = parentheses.forwardBy(first + 1, nesting(node, first));
    return (int) leaves.rankFrom(first, RowRange.start(node), closed);
  }

  /** Returns how many levels a range's first leaf is below the range's lowest node. */
  private long nesting(long range, long first) {
    return parentheses.deepestDrop(first + 1, lastLeaf(range, first) + 1);
  }

  @Override
  public long lca(long range) {
    return above(range, 0);
  }

  @Override
  public long[] lcas(long[] ranges) {
    return above(ranges, 0);
  }

  @Override
  public long parent(long node) {
    return above(node, 1);
  }

  @Override
  public long[] parents(long[] nodes) {
    return above(nodes, 1);
  }

  /** Returns the node that is so many levels above a range's lowest node. */
  private long above(long range, int levels) {
    long first = firstLeaf(range);
    long node = near.above(range, first, levels);
    return checked(
        node != NearNodes.FAR ? node : farAbove(range, first, lastLeaf(range, first), levels),
        range,
        levels);
  }

  private long[] above(long[] ranges, int levels) {
    long[] firsts = new long[ranges.length];
    Arrays.setAll(firsts, i -> RowRange.start(ranges[i]));
    leaves.select(firsts, firsts.length);
    long[] nodes = near.above(ranges, firsts, levels);

    int[] far = new int[ranges.length];
    long[] lasts = new long[ranges.length];
    int count = 0;
    for (int i = 0; i < nodes.length; i++) {
      far[count] = i;
      firsts[count] = firsts[i];
      lasts[count] = RowRange.end(ranges[i]) - 1L;
      count += nodes[i] == NearNodes.FAR ? 1 : 0;
    }
    leaves.select(lasts, count);
    parentheses.load(firsts, count);
    parentheses.load(lasts, count);
    for (int k = 0; k < count; k++) {
      nodes[far[k]] = farAbove(ranges[far[k]], firsts[k], lasts[k], levels);
    }
    for (int i = 0; i < nodes.length; i++) {
      checked(nodes[i], ranges[i], levels);
    }
    return nodes;
  }

  /** Checks an answer, so that a damaged file cannot make a caller loop forever. */
  private static long checked(long node, long range, int levels) {
    Objects.checkIndex(RowRange.size(range) - 1 + levels, RowRange.size(node));
    return node;
  }

  private long farAbove(long range, long first, long last, int levels) {
    long level = childLevel(first, last) - 1 - levels;
    return RowRange.of(
        (int) leaves.rankFrom(first, RowRange.start(range), parentheses.backward(first, level)),
        (int) leaves.rankFrom(last, RowRange.end(range) - 1, parentheses.forward(last + 1, level)));
  }

  @Override
  public long child(long node, long symbol) {
    return runner.run(new ChildSearch(node, firstLeaf(node), symbol));
  }

  @Override
  public long[] children(long[] nodes, long[] symbols) {
    long[] firsts = firstLeaves(nodes);
    return runner.run(nodes.length, i -> new ChildSearch(nodes[i], firsts[i], symbols[i]));
  }

  /**
   * A binary search on the children. It does not list them first, since there may be as many as
   * documents: it halves the parentheses that are left, and tries the child at the middle. So it
   * reads O(log (s / t)) symbols to find a child of t rows in a node of s.
   */
  private final class ChildSearch extends Search {
    private static final int UNREAD = -1;

    private final long symbol;
    private final long level;
    private int depth = UNREAD;
    private long low;
    private long high;
    private long middle;
    private long open;
    private int row;

    ChildSearch(long node, long first, long symbol) {
      long last = lastLeaf(node, first);
      this.symbol = symbol;
      this.level = childLevel(first, last);
      this.low = parentheses.backward(first, level);
      this.high = parentheses.forward(last + 1, level);
      if (isRoot(node)) {
        resume(0);
      } else {
        readValue(endAround(first, level));
      }
    }

    @Override
    protected void resume(long read) {
      if (depth == UNREAD) {
        depth = (int) read;
      } else if (read < symbol) {
        low = parentheses.forward(middle + 1, level);
      } else if (read > symbol) {
        high = open;
      } else {
        finish(RowRange.of(row, endAround(middle, level)));
        return;
      }
      if (low >= high) {
        finish(RowRange.EMPTY);
      } else {
        middle = (low + high - 1) >>> 1;
        open = parentheses.backward(middle, level);
        row = rowAt(open);
        readSymbol(row, depth);
      }
    }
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

  private boolean isRoot(long node) {
    return RowRange.size(node) == leaves.count();
  }

  private long firstLeaf(long range) {
    return leaves.select(RowRange.start(range));
  }

  private long[] firstLeaves(long[] ranges) {
    return NodeEnds.starts(ranges, 0, parentheses, leaves::select);
  }

  private long lastLeaf(long range, long firstLeaf) {
    return leaves.selectFrom(firstLeaf, RowRange.start(range), RowRange.size(range) - 1L);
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
