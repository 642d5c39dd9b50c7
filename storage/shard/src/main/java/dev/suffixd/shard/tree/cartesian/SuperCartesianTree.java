package dev.suffixd.shard.tree.cartesian;

import static dev.suffixd.shard.tree.cartesian.Levels.level;

import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.ScanningTree;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.tree.Search;
import dev.suffixd.shard.tree.SearchRunner;
import dev.suffixd.succinct.BalancedParentheses;
import java.util.Arrays;
import java.util.Objects;

/**
 * A suffix tree on the Super-Cartesian tree of the LCP array (Ohlebusch and Gog, sections 4 and 5),
 * whose parentheses are rows at {@link Levels}.
 *
 * <p>The parentheses that close together after a node's last row, from the outermost in, are the
 * node's <em>chain</em>: first its splits (the paper's ℓ-indices), then some rows of its last
 * child. They do not tell equal values from larger ones, and only that question reads the LCP
 * array.
 *
 * <p>Space: 2n parentheses, which take 2.5n bits with their index. Format: {@link
 * BalancedParentheses}. A move takes O(log c) searches of them and reads of values or symbols,
 * where c is the alphabet plus the node's ends of documents.
 */
final class SuperCartesianTree implements SuffixTree, ScanningTree {
  private final BalancedParentheses parentheses;
  private final Levels levels;
  private final LcpArray lcp;
  private final SuffixArray array;
  private final SearchRunner runner;
  private final int rows;

  SuperCartesianTree(BalancedParentheses parentheses, LcpArray lcp, SuffixArray array) {
    this.parentheses = parentheses;
    this.lcp = lcp;
    this.array = array;
    this.rows = array.length();
    this.levels = new Levels(parentheses, rows);
    this.runner = new SearchRunner(array, lcp);
  }

  @Override
  public int depth(long node) {
    if (RowRange.size(node) == rows) {
      return 0;
    }
    return lcp.get(
        RowRange.size(node) == 2 ? RowRange.end(node) - 1 : firstSplit(node, startOpen(node)));
  }

  @Override
  public int[] depths(long[] nodes) {
    long[] opens = levels.opens(nodes, 0);
    int[] values = new int[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      values[i] = firstSplit(nodes[i], opens[i]);
    }
    lcp.values(values, values.length);
    return values;
  }

  private int firstSplit(long node, long startOpen) {
    int start = RowRange.start(node);
    int last = RowRange.end(node) - 1;
    return levels.rowAround(last, levels.open(last, startOpen, start), level(start, startOpen) + 1);
  }

  @Override
  public long lca(long range) {
    return covering(runner.run(findLca(range, levels.open(RowRange.start(range) + 1))), range);
  }

  @Override
  public long[] lcas(long[] ranges) {
    long[] opens = levels.opens(ranges, 1);
    long[] nodes = runner.run(ranges.length, i -> findLca(ranges[i], opens[i]));
    Arrays.setAll(nodes, i -> covering(nodes[i], ranges[i]));
    return nodes;
  }

  @Override
  public int[] commonPrefixes(long[] ranges) {
    long[] opens = levels.opens(ranges, 1);
    int[] values = new int[ranges.length];
    Arrays.setAll(values, i -> least(ranges[i], opens[i]).row());
    lcp.values(values, values.length);
    return values;
  }

  /** A row, and its opening parenthesis. */
  private record Split(int row, long open) {}

  private Search findLca(long range, long firstOpen) {
    Split split = least(range, firstOpen);
    return findNode(split.row(), split.open());
  }

  /** Theorem 1: the range's first least value is a split of the node. */
  private Split least(long range, long firstOpen) {
    int first = RowRange.start(range) + 1;
    int last = RowRange.end(range) - 1;
    if (first == last) {
      return new Split(first, firstOpen);
    }
    long lastOpen = levels.open(last, firstOpen, first);
    long least = parentheses.rrEnclose(firstOpen, lastOpen);
    if (least != BalancedParentheses.NONE) {
      return new Split((int) parentheses.rank(least), least);
    }
    // Either the first is around the last, or nothing between them is lower than the last.
    boolean around = level(first, firstOpen) < level(last, lastOpen);
    return new Split(around ? first : last, around ? firstOpen : lastOpen);
  }

  @Override
  public long parent(long node) {
    return above(runner.run(findParent(node, startOpen(node))), node);
  }

  @Override
  public long[] parents(long[] nodes) {
    long[] opens = levels.opens(nodes, 0);
    long[] parents = runner.run(nodes.length, i -> findParent(nodes[i], opens[i]));
    Arrays.setAll(parents, i -> above(parents[i], nodes[i]));
    return parents;
  }

  /** Lemma 1: the end with the larger value is a split of the parent. The levels tell which. */
  private Search findParent(long node, long startOpen) {
    int start = RowRange.start(node);
    int end = RowRange.end(node);
    long endOpen = levels.open(end, startOpen, start);
    return level(end, endOpen) <= level(start, startOpen)
        ? new StartSearch(levels, start, startOpen, level(end, endOpen), end)
        : findNode(end, endOpen);
  }

  /** Lemma 3: a split's node reaches from the previous smaller value to the next. */
  private Search findNode(int split, long open) {
    long level = level(split, open);
    long closed = parentheses.forwardBy(open + 1, 1);
    int end = Levels.row(closed, level);
    return new StartSearch(levels, split, open, level(end, levels.open(end, closed, end)), end);
  }

  @Override
  public long child(long node, long symbol) {
    return runner.run(new ChildSearch(levels, node, startOpen(node), symbol));
  }

  @Override
  public long[] children(long[] nodes, long[] symbols) {
    long[] opens = levels.opens(nodes, 0);
    return runner.run(nodes.length, i -> new ChildSearch(levels, nodes[i], opens[i], symbols[i]));
  }

  @Override
  public long childByScan(long node, long symbol) {
    int depth = depth(node);
    int end = RowRange.end(node);
    long lastOpen = levels.open(end - 1);
    int row = RowRange.start(node);
    long level = level(row, levels.open(row));
    long firstSplit = level + 1;
    long top = level(end - 1, lastOpen);
    long found = array.symbol(row, depth);
    if (found == SuffixArray.END) {
      level = lastEnd(end, lastOpen, level, top, depth);
      row = levels.rowAround(end - 1, lastOpen, level);
    }
    while (found <= symbol) {
      int next = ++level <= top ? levels.rowAround(end - 1, lastOpen, level) : end;
      if (next != end && level != firstSplit && lcp.get(next) != depth) {
        next = end;
      }
      if (found == symbol) {
        return RowRange.of(row, next);
      }
      if (next == end) {
        break;
      }
      row = next;
      found = array.symbol(row, depth);
    }
    return RowRange.EMPTY;
  }

  /**
   * Returns the level of the last child that is the end of a document, as that at {@code low} is.
   * It gallops, and then bisects.
   */
  private long lastEnd(int end, long lastOpen, long low, long high, int depth) {
    for (long step = 1; low < high; step = Math.min(2 * step, rows)) {
      long level = Math.min(low + step, (low + high + 1) >>> 1);
      if (array.symbol(levels.rowAround(end - 1, lastOpen, level), depth) == SuffixArray.END) {
        low = level;
      } else {
        high = level - 1;
      }
    }
    return low;
  }

  @Override
  public long childFrom(long node, int firstRow) {
    return childrenFrom(node, firstRow, 1)[0];
  }

  /** Takes the next rows of the chain, and reads their values together to see which are splits. */
  @Override
  public long[] childrenFrom(long node, int firstRow, int most) {
    int end = RowRange.end(node);
    long firstOpen = levels.open(firstRow);
    long lastOpen = levels.open(end - 1, firstOpen, firstRow);
    long base = level(firstRow, firstOpen);
    int[] starts = new int[1 + Math.clamp(level(end - 1, lastOpen) - base, 0, most)];
    Arrays.setAll(starts, i -> i == 0 ? firstRow : levels.rowAround(end - 1, lastOpen, base + i));
    int known = firstRow == RowRange.start(node) ? 1 : 0;
    int found = known + equalValues(Arrays.copyOfRange(starts, known, starts.length));
    long[] children = new long[Math.min(found, most)];
    Arrays.setAll(
        children,
        i ->
            covering(
                RowRange.of(starts[i], i + 1 < found ? starts[i + 1] : end),
                RowRange.of(starts[i], starts[i] + 1)));
    return children;
  }

  /** Counts the first rows that have the same value. */
  private int equalValues(int[] chain) {
    if (chain.length <= 1) {
      return chain.length;
    }
    lcp.values(chain, chain.length);
    int count = 1;
    while (count < chain.length && chain[count] == chain[0]) {
      count++;
    }
    return count;
  }

  private long startOpen(long node) {
    return levels.open(RowRange.start(node));
  }

  private long above(long parent, long node) {
    Objects.checkIndex(RowRange.size(node), RowRange.size(parent));
    return covering(parent, node);
  }

  /**
   * Checks that a node covers the range, so that a damaged file cannot make a caller loop forever.
   */
  private long covering(long node, long range) {
    Objects.checkFromToIndex(RowRange.start(node), RowRange.start(range), rows);
    Objects.checkFromToIndex(RowRange.end(range), RowRange.end(node), rows);
    return node;
  }
}
