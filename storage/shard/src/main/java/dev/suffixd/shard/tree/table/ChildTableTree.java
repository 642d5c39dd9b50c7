package dev.suffixd.shard.tree.table;

import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.esa.ChildTable;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.tree.IntervalTree;
import dev.suffixd.shard.tree.SymbolSearch;
import dev.suffixd.succinct.PackedArray;

/**
 * The tree of an enhanced suffix array (Gröpl 12.8 and 12.9; Ohlebusch and Gog 3).
 *
 * <p>Space: log n + 2.1 bits a row. The {@link ChildTable} gives a depth and each child in O(1);
 * {@link BlockMinima} give a parent and an lca in O(log n).
 */
final class ChildTableTree extends IntervalTree {
  /** After this many children, the rest are searched: a node may have thousands. */
  private static final int ENUMERATED = 12;

  private final ChildTable table;
  private final BlockMinima minima;

  ChildTableTree(TreeReader.Parts parts, PackedArray slots, Ints minima) {
    super(parts);
    this.table = new ChildTable(slots, row -> lcp.get((int) row));
    this.minima = new BlockMinima(minima, lcp, array.length());
  }

  @Override
  public int depth(long node) {
    return lcp.get(firstSplit(node));
  }

  @Override
  public long child(long node, long symbol) {
    int start = RowRange.start(node);
    int end = RowRange.end(node);
    int split = firstSplit(node);
    int depth = lcp.get(split);
    long found = array.symbol(start, depth);
    if (found >= symbol) {
      return found == symbol ? RowRange.of(start, split) : RowRange.EMPTY;
    }
    if (found == SuffixArray.END) {
      split = SymbolSearch.gallopAbove(array, split, end, depth, SuffixArray.END);
    }
    for (int seen = 0; split < end; seen++) {
      found = array.symbol(split, depth);
      if (found > symbol) {
        break;
      }
      int next = (int) table.childEnd(split, end, depth);
      if (found == symbol) {
        return RowRange.of(split, next);
      }
      split =
          seen < ENUMERATED ? next : SymbolSearch.firstAbove(array, next, end, depth, symbol - 1);
    }
    return RowRange.EMPTY;
  }

  @Override
  public long childFrom(long node, int firstRow) {
    return RowRange.of(
        firstRow,
        firstRow == RowRange.start(node)
            ? firstSplit(node)
            : (int) table.childEnd(firstRow, RowRange.end(node), lcp.get(firstRow)));
  }

  private int firstSplit(long node) {
    return (int) table.firstSplit(RowRange.start(node), RowRange.end(node));
  }

  @Override
  protected int minimum(int from, int to) {
    return minima.minimum(from, to);
  }

  @Override
  protected int previousBelow(int to, int bound) {
    return minima.previousBelow(to, bound);
  }

  @Override
  protected int nextBelow(int from, int bound) {
    return minima.nextBelow(from, bound);
  }
}
