package dev.suffixd.shard.tree.cartesian;

import dev.suffixd.shard.tree.NodeEnds;
import dev.suffixd.succinct.BalancedParentheses;

/**
 * Rows as parentheses. Row r is the r-th opening one, which closes just before the next row with a
 * smaller value. Row 0 and the end count as -1. A row's <em>level</em> is the excess at its
 * parenthesis, so that parenthesis is at 2r - level, and no rank is needed to get back to the row.
 */
record Levels(BalancedParentheses parentheses, int rows) {
  /** Returns where a row opens, or for the end the length. */
  long open(int row) {
    return row == rows ? parentheses.length() : parentheses.select(row);
  }

  /** The same, given a position that has {@code before <= row} rows before it. */
  long open(int row, long position, int before) {
    return row == rows ? parentheses.length() : parentheses.selectFrom(position, before, row);
  }

  /** Returns where the row opens that is so many after each node's first. */
  long[] opens(long[] nodes, int after) {
    return NodeEnds.starts(nodes, after, parentheses, parentheses::select);
  }

  /** Returns the row at a level whose pair is around a row's, or is that one. */
  int rowAround(int row, long open, long level) {
    return row(parentheses.backwardBy(open, level(row, open) - level), level);
  }

  static long level(int row, long open) {
    return 2L * row - open;
  }

  static int row(long position, long level) {
    return (int) ((position + level) >>> 1);
  }
}
