package dev.suffixd.shard.tree;

import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import java.util.Arrays;
import java.util.Objects;

/**
 * A tree whose nodes are the lcp-intervals of an LCP array, and which goes up by searching that
 * array: the node of depth d around some rows ends at the nearest values below d.
 */
public abstract class IntervalTree implements SuffixTree {
  protected final SuffixArray array;
  protected final LcpArray lcp;
  private final int rows;

  protected IntervalTree(TreeReader.Parts parts) {
    this.array = parts.array();
    this.lcp = Objects.requireNonNull(parts.lcp());
    this.rows = array.length();
  }

  /** Returns the least LCP value of the rows {@code [from, to)}. The range is not empty. */
  protected abstract int minimum(int from, int to);

  /** Returns the last row before {@code to} with a value below {@code bound}, or -1. */
  protected abstract int previousBelow(int to, int bound);

  /** Returns the first row from {@code from} on with a value below {@code bound}, or the end. */
  protected abstract int nextBelow(int from, int bound);

  @Override
  public final long lca(long range) {
    int start = RowRange.start(range);
    int end = RowRange.end(range);
    int depth = minimum(start + 1, end);
    return depth == 0
        ? RowRange.of(0, rows)
        : RowRange.of(startAt(start + 1, depth), nextBelow(end, depth));
  }

  @Override
  public final int[] commonPrefixes(long[] ranges) {
    int[] common = new int[ranges.length];
    Arrays.setAll(common, i -> minimum(RowRange.start(ranges[i]) + 1, RowRange.end(ranges[i])));
    return common;
  }

  @Override
  public final long parent(long node) {
    int start = RowRange.start(node);
    int end = RowRange.end(node);
    int before = lcp.get(start);
    int after = end == rows ? 0 : lcp.get(end);
    int depth = Math.max(before, after);
    if (depth == 0) {
      return RowRange.of(0, rows);
    }
    return RowRange.of(
        before < depth ? start : startAt(start, depth),
        after < depth ? end : nextBelow(end + 1, depth));
  }

  /** The first row has the value 0, so only a damaged file has no answer. */
  private int startAt(int to, int depth) {
    return Objects.checkIndex(previousBelow(to, depth), to);
  }
}
