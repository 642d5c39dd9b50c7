package dev.suffixd.shard;

/**
 * The suffix tree of a shard, however it is stored. A node is a {@link RowRange}, and a leaf has
 * one row. The root has all rows, and its first children are the documents' empty suffixes. Safe to
 * share between threads.
 *
 * <p>A node's children that are ends of documents come first, and may be as many as the documents:
 * no operation visits them one by one. Suffix links and Weiner links are {@link
 * LinkedSuffixArray#next} and {@link LinkedSuffixArray#prepend}, followed by {@link #lca}.
 */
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
}
