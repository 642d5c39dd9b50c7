package dev.suffixd.shard.index;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * The suffix tree of a shard, however it is stored. A node is a {@link RowRange}, and a leaf has
 * one row. The root has all rows, and its first children are the documents' empty suffixes. Safe to
 * share between threads.
 *
 * <p>A node's children that are ends of documents come first, and may be as many as the documents:
 * no operation visits them one by one. Suffix links and Weiner links are {@link
 * LinkedSuffixArray#shorten} and {@link LinkedSuffixArray#prepend}, followed by {@link #lcas}.
 *
 * <p>Each move has a batch, which gives the same answers and overlaps their cache misses. Batches
 * of some hundreds to a thousand are fastest.
 */
@Internal
public interface SuffixTree {
  /** Returns the length of the string of a node with two rows or more. */
  int depth(long node);

  /** Returns the lowest node that has all of a range, which has two rows or more. */
  long lca(long range);

  /** Returns the parent of a node that is not the root. */
  long parent(long node);

  /** Returns the child by a symbol of a node with two rows or more, or an empty range. */
  long child(long node, long symbol);

  /** Returns the child of a node with two rows or more, given the child's first row. */
  long childFrom(long node, int firstRow);

  /** Returns a view of this tree whose long moves a monitor can cancel. */
  default SuffixTree watchedBy(Monitor monitor) {
    return this;
  }

  /** Returns each node's {@link #depth}. */
  default int[] depths(long[] nodes) {
    int[] depths = new int[nodes.length];
    Arrays.setAll(depths, i -> depth(nodes[i]));
    return depths;
  }

  /** Returns each range's {@link #lca}. */
  default long[] lcas(long[] ranges) {
    return Arrays.stream(ranges).map(this::lca).toArray();
  }

  /** Returns, for each range of two rows or more, how many symbols all its suffixes share. */
  default int[] commonPrefixes(long[] ranges) {
    return depths(lcas(ranges));
  }

  /** Returns each node's {@link #parent}. */
  default long[] parents(long[] nodes) {
    return Arrays.stream(nodes).map(this::parent).toArray();
  }

  /** Returns each node's {@link #child} by its own symbol. */
  default long[] children(long[] nodes, long[] symbols) {
    long[] children = new long[nodes.length];
    Arrays.setAll(children, i -> child(nodes[i], symbols[i]));
    return children;
  }

  /**
   * Returns {@link #childFrom} and the siblings after it, at most {@code most >= 1} nodes in all.
   */
  default long[] childrenFrom(long node, int firstRow, int most) {
    LongStream.Builder children = LongStream.builder();
    for (int row = firstRow, left = most; left > 0 && row < RowRange.end(node); left--) {
      long child = childFrom(node, row);
      children.add(child);
      row = RowRange.end(child);
    }
    return children.build().toArray();
  }
}
