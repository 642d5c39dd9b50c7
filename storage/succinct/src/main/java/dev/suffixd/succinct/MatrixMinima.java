package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.function.IntBinaryOperator;
import java.util.function.LongConsumer;

/**
 * Finds where a rectangle of the caller's matrix has its minimum, in O(1) (Fischer 4). The matrix
 * is not stored: it is read through the function that this was built or opened with, so it must not
 * change.
 *
 * <p>Grids of side 16, 4 and 2 cover the matrix, the iterated logarithms of 65,536. A query goes
 * straight to the coarsest grid that it crosses, where it is the union of at most 60 stored
 * rectangles. One that crosses none lies in a microblock, whose type has the answer.
 *
 * <p>Space: O(1) words a cell for each grid; in all about 17 bytes a cell. Format, after a tag and
 * the size: the rows and the columns (8 bytes each), the tables of each grid from the coarsest, and
 * the microblocks' types.
 */
public final class MatrixMinima {
  private static final String TAG = "RMQ-2DM1";
  private static final int MAX_SIDE = 1 << 30;

  /** The logarithms of the grids' sides. */
  private static final int[] SHIFTS = {4, 2, 1};

  private final MemorySegment segment;
  private final Cells cells;
  private final Grid[] grids;
  private final Microblocks microblocks;

  /**
   * A place in the matrix.
   *
   * @param row counted from 0
   * @param column counted from 0
   */
  public record Cell(int row, int column) {}

  private MatrixMinima(Parts in, IntBinaryOperator values) {
    this.segment = in.segment();
    this.cells = new Cells((int) in.number(MAX_SIDE), (int) in.number(MAX_SIDE), values);
    this.grids = grids(cells, Rectangles.reading(in, cells));
    this.microblocks = new Microblocks(in, cells);
  }

  /**
   * Reads the structure that starts {@code segment}, for the values that it was built on.
   *
   * @throws IllegalArgumentException if the segment holds something else, or only a part
   */
  public static MatrixMinima open(MemorySegment segment, IntBinaryOperator values) {
    return new MatrixMinima(
        Parts.open(segment, TAG, MatrixMinima.class), Objects.requireNonNull(values, "values"));
  }

  /**
   * Builds the structure in linear time and twice its space, for sides of up to 2^30.
   *
   * @param values gives the value at a row and a column
   * @param worked receives the number of steps done, and may stop the build by throwing
   */
  public static MatrixMinima build(
      int rows, int columns, IntBinaryOperator values, Arena arena, LongConsumer worked) {
    Bounds.size("rows", rows, MAX_SIDE);
    Bounds.size("columns", columns, MAX_SIDE);
    Bounds.size("cells", (long) rows * columns, Bounds.MAX_LENGTH);
    Cells cells = new Cells(rows, columns, values);
    Work work = new Work(worked);
    try (Parts.Writer out = new Parts.Writer()) {
      out.number(rows);
      out.number(columns);
      grids(cells, Rectangles.writing(out, cells, work));
      Microblocks.write(out, cells, work);
      return open(out.join(TAG, arena), values);
    }
  }

  private static Grid[] grids(Cells cells, Rectangles.Source source) {
    Grid[] grids = new Grid[SHIFTS.length];
    for (int i = 0; i < grids.length; i++) {
      grids[i] = new Grid(cells, SHIFTS[i], i == 0 ? Grid.WHOLE : SHIFTS[i - 1], source);
    }
    return grids;
  }

  /** Returns the number of rows. */
  public int rows() {
    return cells.rows();
  }

  /** Returns the number of columns. */
  public int columns() {
    return cells.columns();
  }

  /**
   * Returns the minimum of the rows {@code [top, bottom)} and the columns {@code [left, right)}. Of
   * several, it is the leftmost in the topmost row that has one. O(1).
   *
   * @throws IndexOutOfBoundsException if either range is empty or reaches outside the matrix
   */
  public Cell minimum(int top, int bottom, int left, int right) {
    Bounds.range("rows", top, bottom, rows());
    Bounds.range("columns", left, right, columns());
    long cell = find(top, bottom, left, right);
    return new Cell(
        (int) Bounds.answer(Cells.row(cell), top, bottom),
        (int) Bounds.answer(Cells.column(cell), left, right));
  }

  /** Sides are powers of two, so the bits in which opposite corners differ tell the grid. */
  private long find(int top, int bottom, int left, int right) {
    int differing = (top ^ (bottom - 1)) | (left ^ (right - 1));
    for (int i = 0; i < SHIFTS.length; i++) {
      if (differing >> SHIFTS[i] != 0) {
        return grids[i].minimum(top, bottom, left, right);
      }
    }
    return microblocks.minimum(top, bottom, left, right);
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }
}
