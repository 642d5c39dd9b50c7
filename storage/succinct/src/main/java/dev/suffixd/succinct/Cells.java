package dev.suffixd.succinct;

import java.util.function.IntBinaryOperator;

/**
 * The caller's matrix. A cell is one number, its row above its column, so that numbers order cells
 * row by row.
 */
record Cells(int rows, int columns, IntBinaryOperator values) {
  /** No cell. Every real cell counts as lower. */
  static final long NONE = -1;

  static long at(int row, int column) {
    return (long) row << Integer.SIZE | column;
  }

  static int row(long cell) {
    return (int) (cell >>> Integer.SIZE);
  }

  static int column(long cell) {
    return (int) cell;
  }

  /** Returns the cell with the lower value, or of equals the first. Only {@code a} may be none. */
  long lesser(long a, long b) {
    if (a == NONE || a == b) {
      return b;
    }
    int first = values.applyAsInt(row(a), column(a));
    int second = values.applyAsInt(row(b), column(b));
    return first == second ? Math.min(a, b) : first < second ? a : b;
  }

  /** Returns the first minimum of a rectangle by reading all of it. */
  long scan(int top, int bottom, int left, int right) {
    long best = at(top, left);
    int least = Integer.MAX_VALUE;
    for (int row = top; row < bottom; row++) {
      for (int column = left; column < right; column++) {
        int value = values.applyAsInt(row, column);
        if (value < least) {
          least = value;
          best = at(row, column);
        }
      }
    }
    return best;
  }
}
