package dev.suffixd.shard.tree.cartesian;

import dev.suffixd.shard.LcpArray;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.ScanningTree;
import dev.suffixd.shard.SuffixArray;
import dev.suffixd.shard.SuffixTree;
import dev.suffixd.succinct.BalancedParentheses;
import java.util.Objects;

/**
 * A suffix tree on the Super-Cartesian tree of the LCP array (Ohlebusch and Gog, sections 4 and 5).
 *
 * <p>Row r is the r-th opening parenthesis, which closes just before the next row with a smaller
 * value. Row 0 and the end count as -1. A row's <em>level</em> is the excess at its parenthesis, so
 * that parenthesis is at 2r - level, and no rank is needed to get back to the row.
 *
 * <p>The parentheses that close together after a node's last row, from the outermost in, are the
 * node's <em>chain</em>: first its splits (the paper's ℓ-indices), then some rows of its last
 * child. They do not tell equal values from larger ones, and only that question reads the LCP
 * array.
 *
 * <p>Space: 2n + o(n) bits. Format: {@link BalancedParentheses}. A move takes O(log c) searches of
 * them and reads of values or symbols, where c is the alphabet plus the node's ends of documents.
 */
final class SuperCartesianTree implements SuffixTree, ScanningTree {
  /** A chain that is longer may be so for its last child's sake, and is not bisected whole. */
  private static final int WIDE = 256;

  private final BalancedParentheses parentheses;
  private final LcpArray lcp;
  private final SuffixArray array;
  private final int rows;

  SuperCartesianTree(BalancedParentheses parentheses, LcpArray lcp, SuffixArray array) {
    this.parentheses = parentheses;
    this.lcp = lcp;
    this.array = array;
    this.rows = array.length();
  }

  @Override
  public int depth(long node) {
    if (RowRange.size(node) == rows) {
      return 0;
    }
    int last = RowRange.end(node) - 1;
    return lcp.get(RowRange.size(node) == 2 ? last : rowAround(open(last), startLevel(node) + 1));
  }

  /** Theorem 1: the range's first least value is a split of the node. */
  @Override
  public long lca(long range) {
    int first = RowRange.start(range) + 1;
    int last = RowRange.end(range) - 1;
    long firstOpen = open(first);
    if (first == last) {
      return covering(nodeOfSplit(first, firstOpen), range);
    }
    long lastOpen = open(last);
    long least = parentheses.rrEnclose(firstOpen, lastOpen);
    if (least != BalancedParentheses.NONE) {
      return covering(nodeOfSplit((int) parentheses.rank(least), least), range);
    }
    // Either the first is around the last, or nothing between them is lower than the last.
    boolean around = level(first, firstOpen) < level(last, lastOpen);
    return covering(around ? nodeOfSplit(first, firstOpen) : nodeOfSplit(last, lastOpen), range);
  }

  /** Lemma 1: the end with the larger value is a split of the parent. The levels tell which. */
  @Override
  public long parent(long node) {
    int start = RowRange.start(node);
    int end = RowRange.end(node);
    long startOpen = open(start);
    long endOpen = open(end);
    long parent =
        level(end, endOpen) <= level(start, startOpen)
            ? RowRange.of(previousSmaller(start, startOpen, level(end, endOpen)), end)
            : nodeOfSplit(end, endOpen);
    Objects.checkIndex(RowRange.size(node), RowRange.size(parent));
    return covering(parent, node);
  }

  /** Lemma 3: a split's node reaches from the previous smaller value to the next. */
  private long nodeOfSplit(int split, long open) {
    long level = level(split, open);
    int end = row(parentheses.forward(open + 1, level), level);
    return RowRange.of(previousSmaller(split, open, level(end, open(end))), end);
  }

  /**
   * Finds the nearest smaller value among the rows around one. An equal value closes together with
   * the row's, so a level below {@code closedLevel}, where that run ends, is known to be smaller.
   */
  private int previousSmaller(int row, long open, long closedLevel) {
    long smaller = Math.max(0, closedLevel - 1);
    long equal = level(row, open);
    if (equal - smaller <= 1) {
      return rowAround(open, smaller);
    }
    int value = lcp.get(row);
    if (value == 0) {
      return 0;
    }
    // Gallops while the values are equal, and then bisects.
    for (long step = 1; equal - smaller > 1; step = Math.min(2 * step, rows)) {
      long level = Math.max(equal - step, (smaller + equal + 1) >>> 1);
      long around = parentheses.backward(open, level);
      if (lcp.get(row(around, level)) < value) {
        smaller = level;
      } else {
        equal = level;
        open = around;
      }
    }
    return rowAround(open, smaller);
  }

  /**
   * The paper's binary search over the chain, whose levels follow that of the node's first row.
   * Symbols rise along it, and those past the splits all are the last child's. So the paper's test
   * of each value is put off until a symbol matches, and is needed only if none was larger.
   */
  @Override
  public long child(long node, long symbol) {
    int depth = depth(node);
    int end = RowRange.end(node);
    long lastOpen = open(end - 1);
    long base = startLevel(node);
    long top = level(end - 1, lastOpen);
    long low = base;
    long high = top;
    if (top - base > WIDE) {
      if (array.symbol(end - 1, depth) < symbol) {
        return RowRange.EMPTY;
      }
      high = gallop(lastOpen, base, top, WIDE, depth, symbol);
    }
    boolean sawLarger = false;
    while (low <= high) {
      long level = (low + high) >>> 1;
      int row = rowAround(lastOpen, level);
      long found = array.symbol(row, depth);
      if (found < symbol) {
        low = level + 1;
      } else if (found > symbol) {
        high = level - 1;
        sawLarger = true;
      } else {
        if (level < top) {
          int next = rowAround(lastOpen, level + 1);
          if (sawLarger || level == base || lcp.get(next) == depth) {
            return RowRange.of(row, next);
          }
        }
        return RowRange.of(lastSplit(lastOpen, Math.max(low, base + 1), level, depth), end);
      }
    }
    return RowRange.EMPTY;
  }

  /**
   * Returns the last split at the levels {@code low} to {@code high}, the first of which is one.
   */
  private int lastSplit(long lastOpen, long low, long high, int depth) {
    while (low < high) {
      long level = (low + high + 1) >>> 1;
      if (lcp.get(rowAround(lastOpen, level)) == depth) {
        low = level;
      } else {
        high = level - 1;
      }
    }
    return rowAround(lastOpen, low);
  }

  /**
   * Doubles the distance from {@code base} until a level has at least the symbol, or is the top.
   */
  private long gallop(long lastOpen, long base, long top, long step, int depth, long symbol) {
    while (base + step < top && array.symbol(rowAround(lastOpen, base + step), depth) < symbol) {
      step *= 2;
    }
    return Math.min(top, base + step);
  }

  @Override
  public long childByScan(long node, long symbol) {
    int depth = depth(node);
    int end = RowRange.end(node);
    long lastOpen = open(end - 1);
    long level = startLevel(node);
    long firstSplit = level + 1;
    long top = level(end - 1, lastOpen);
    int row = RowRange.start(node);
    long found = array.symbol(row, depth);
    if (found == SuffixArray.END) {
      level = lastEnd(lastOpen, level, top, depth);
      row = rowAround(lastOpen, level);
    }
    while (found <= symbol) {
      int next = ++level <= top ? rowAround(lastOpen, level) : end;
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
   */
  private long lastEnd(long lastOpen, long low, long top, int depth) {
    long high = gallop(lastOpen, low, top, 1, depth, 0);
    while (low < high) {
      long level = (low + high + 1) >>> 1;
      if (array.symbol(rowAround(lastOpen, level), depth) == SuffixArray.END) {
        low = level;
      } else {
        high = level - 1;
      }
    }
    return low;
  }

  @Override
  public long childFrom(long node, int firstRow) {
    int end = RowRange.end(node);
    if (firstRow == end - 1) {
      return RowRange.of(firstRow, end);
    }
    int next = rowAround(open(end - 1), level(firstRow, open(firstRow)) + 1);
    boolean splits =
        firstRow == RowRange.start(node)
            || lcp.get(next) == (RowRange.size(node) == rows ? 0 : lcp.get(firstRow));
    return covering(
        RowRange.of(firstRow, splits ? next : end), RowRange.of(firstRow, firstRow + 1));
  }

  /** Returns where a row opens, or for the end the length. */
  private long open(int row) {
    return row == rows ? parentheses.length() : parentheses.select(row);
  }

  private long startLevel(long node) {
    return level(RowRange.start(node), open(RowRange.start(node)));
  }

  private static long level(int row, long open) {
    return 2L * row - open;
  }

  private static int row(long position, long level) {
    return (int) ((position + level) >>> 1);
  }

  /** Returns the row at a level whose pair is around an opening parenthesis, or is its own. */
  private int rowAround(long open, long level) {
    return row(parentheses.backward(open, level), level);
  }

  /** Lets no answer from a damaged file send a caller in circles. */
  private long covering(long node, long range) {
    Objects.checkFromToIndex(RowRange.start(node), RowRange.start(range), rows);
    Objects.checkFromToIndex(RowRange.end(range), RowRange.end(node), rows);
    return node;
  }
}
