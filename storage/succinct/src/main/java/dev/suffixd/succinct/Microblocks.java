package dev.suffixd.succinct;

import java.util.Objects;

/**
 * Answers the queries inside blocks of 2 × 2 cells from each block's type, the number of the
 * permutation that sorts it stably (Fischer 4.3.3).
 *
 * <p>Format: a {@link PackedArray} of the types, row by row.
 */
final class Microblocks {
  private static final int CELLS = 4;
  private static final int TYPES = 24;

  /** For a type and a set of cells, the one that sorts first (the paper's P). */
  private static final byte[] FIRST = new byte[TYPES << CELLS];

  static {
    long[] keys = new long[CELLS];
    for (int digits = 0; digits < 1 << (2 * CELLS); digits++) {
      for (int cell = 0; cell < CELLS; cell++) {
        keys[cell] = digits >> (2 * cell) & 3;
      }
      for (int set = 1; set < 1 << CELLS; set++) {
        int first = Integer.numberOfTrailingZeros(set);
        for (int cell = first; cell < CELLS; cell++) {
          first = (set >> cell & 1) != 0 && keys[cell] < keys[first] ? cell : first;
        }
        FIRST[typeOf(keys) << CELLS | set] = (byte) first;
      }
    }
  }

  private final PackedArray types;
  private final int perRow;

  Microblocks(Parts in, Cells cells) {
    this.perRow = Math.ceilDiv(cells.columns(), 2);
    this.types = in.array(count(cells));
  }

  static void write(Parts.Writer out, Cells cells, Work work) {
    PackedArray.Builder types = out.array(count(cells), TYPES - 1);
    long[] keys = new long[CELLS];
    long index = 0;
    for (int top = 0; top < cells.rows(); top += 2) {
      for (int left = 0; left < cells.columns(); left += 2) {
        for (int cell = 0; cell < CELLS; cell++) {
          int row = top + cell / 2;
          int column = left + cell % 2;
          boolean inside = row < cells.rows() && column < cells.columns();
          keys[cell] = inside ? cells.values().applyAsInt(row, column) : Long.MAX_VALUE;
        }
        types.set(index++, typeOf(keys));
        work.did(CELLS);
      }
    }
  }

  private static long count(Cells cells) {
    return Math.ceilDiv(cells.rows(), 2L) * Math.ceilDiv(cells.columns(), 2L);
  }

  /** The Lehmer code: each cell's digit is the number of later cells that sort before it. */
  private static int typeOf(long[] keys) {
    int type = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      type *= CELLS - cell;
      for (int later = cell + 1; later < CELLS; later++) {
        type += keys[later] < keys[cell] ? 1 : 0;
      }
    }
    return type;
  }

  /** Returns the minimum of a rectangle inside one block. */
  long minimum(int top, int bottom, int left, int right) {
    int inRow = 1 << (left & 1) | 1 << ((right - 1) & 1);
    int set = inRow << (2 * (top & 1)) | inRow << (2 * ((bottom - 1) & 1));
    long type = Objects.checkIndex(types.get((long) (top / 2) * perRow + left / 2), TYPES);
    int cell = FIRST[(int) type << CELLS | set];
    return Cells.at((top & -2) + cell / 2, (left & -2) + cell % 2);
  }
}
