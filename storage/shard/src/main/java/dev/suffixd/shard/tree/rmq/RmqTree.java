package dev.suffixd.shard.tree.rmq;

import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.ScanningTree;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.tree.IntervalTree;
import dev.suffixd.shard.tree.SymbolSearch;
import dev.suffixd.succinct.RangeMinima;
import java.lang.foreign.MemorySegment;

/**
 * The tree of an LCP array's {@link RangeMinima} (Fischer 5): a node's children start at the minima
 * of its rows after the first.
 *
 * <p>Time, in reads of the LCP array: a depth O(1); a child among c, by binary search on
 * pseudo-medians, O(log c); a parent or an lca of k rows O(log k).
 */
final class RmqTree extends IntervalTree implements ScanningTree {
  private final RangeMinima minima;

  RmqTree(TreeReader.Parts parts, MemorySegment section) {
    super(parts);
    this.minima = RangeMinima.open(section, row -> lcp.get((int) row));
    if (!minima.hasMedians() || minima.length() != array.length()) {
      throw new IndexOutOfBoundsException("the range minima are not those of this LCP array");
    }
  }

  @Override
  public int depth(long node) {
    return minimum(RowRange.start(node) + 1, RowRange.end(node));
  }

  /** Narrows a run of children until it is one. Ends of documents are halved like the others. */
  @Override
  public long child(long node, long symbol) {
    int start = RowRange.start(node);
    int end = RowRange.end(node);
    int split = (int) minima.pseudoMedian(start + 1, end);
    int depth = lcp.get(split);
    do {
      long found = array.symbol(split, depth);
      if (found == symbol) {
        return RowRange.of(split, childEnd(split, end, depth));
      }
      if (found < symbol) {
        start = split;
      } else {
        end = split;
      }
      if (end - start == 1) {
        break;
      }
      split = (int) minima.pseudoMedian(start + 1, end);
    } while (lcp.get(split) == depth);
    return start == RowRange.start(node) && array.symbol(start, depth) == symbol
        ? RowRange.of(start, end)
        : RowRange.EMPTY;
  }

  /** The paper's algorithm 5.1, from the first child that is not the end of a document. */
  @Override
  public long childByScan(long node, long symbol) {
    int end = RowRange.end(node);
    int depth = depth(node);
    int start = SymbolSearch.gallopAbove(array, RowRange.start(node), end, depth, SuffixArray.END);
    while (start < end) {
      long found = array.symbol(start, depth);
      if (found > symbol) {
        break;
      }
      int next = childEnd(start, end, depth);
      if (found == symbol) {
        return RowRange.of(start, next);
      }
      start = next;
    }
    return RowRange.EMPTY;
  }

  @Override
  public long childFrom(long node, int firstRow) {
    int end = RowRange.end(node);
    return RowRange.of(
        firstRow,
        firstRow == RowRange.start(node)
            ? (int) minima.leftmost(firstRow + 1, end)
            : childEnd(firstRow, end, lcp.get(firstRow)));
  }

  private int childEnd(int start, int end, int depth) {
    if (start + 1 == end) {
      return end;
    }
    int next = (int) minima.leftmost(start + 1, end);
    return lcp.get(next) == depth ? next : end;
  }

  @Override
  protected int minimum(int from, int to) {
    return lcp.get((int) minima.leftmost(from, to));
  }

  @Override
  protected int previousBelow(int to, int bound) {
    return (int) minima.previousBelow(to, bound);
  }

  @Override
  protected int nextBelow(int from, int bound) {
    return (int) minima.nextBelow(from, bound);
  }
}
