package dev.suffixd.engine.tree;

import dev.suffixd.shard.index.RowRange;

/**
 * What one shard has of a node: the lowest node of its own tree with all of those leaves.
 *
 * @param rows that node
 * @param depth its depth, which is the merged node's or more
 * @param count its rows that are in scope, at least one
 * @param row one of those
 */
record Part(long rows, int depth, int count, int row) {
  /** Tells whether the shard's node has children, and so they are those of a node of this depth. */
  boolean branchesAt(int nodeDepth) {
    return depth == nodeDepth && RowRange.size(rows) > 1;
  }

  /** Returns the least range with the rows of both. */
  long span(Part other) {
    return RowRange.of(
        Math.min(RowRange.start(rows), RowRange.start(other.rows)),
        Math.max(RowRange.end(rows), RowRange.end(other.rows)));
  }
}
