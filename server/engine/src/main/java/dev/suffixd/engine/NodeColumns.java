package dev.suffixd.engine;

import java.util.List;

/**
 * Nodes, of which the i-th is made of element i of each column. See {@link Node}. A column that was
 * not asked for is empty.
 *
 * @param documents those that no earlier page of the stream referred to
 * @param levels how many of the walk's nodes are above it
 * @param documentIds 0 for the root
 */
public record NodeColumns(
    List<Document> documents,
    int[] depths,
    long[] counts,
    int[] levels,
    long[] documentIds,
    int[] starts,
    List<byte[]> strings,
    List<byte[]> handles) {
  /** Returns the number of nodes. */
  public int size() {
    return depths.length;
  }

  /** Tells whether a node is one suffix. */
  public boolean isLeaf(int node) {
    return counts[node] == 1 && depths[node] > 0;
  }
}
