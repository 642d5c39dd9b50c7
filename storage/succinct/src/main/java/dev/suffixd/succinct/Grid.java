package dev.suffixd.succinct;

import java.util.function.Function;

/**
 * One level of {@link MatrixMinima}: it answers the queries that cross a line of its grid and none
 * of the coarser grid (Fischer 4.3.2). A query is whole blocks (the paper's type 1) and up to four
 * strips around them.
 */
final class Grid {
  /** The shift of an imaginary grid above the coarsest. Its single block covers any matrix. */
  static final int WHOLE = Integer.SIZE - 1;

  private final int shift;
  private final Rectangles blocks;
  private final Strips flat;
  private final Strips upright;

  /** A block's side is 2^shift, and that of the coarser grid's 2^outer. */
  Grid(Cells cells, int shift, int outer, Rectangles.Source source) {
    this.shift = shift;
    this.blocks =
        source.get(
            Sides.Doubling.upTo(cells.rows(), shift, outer),
            Sides.Doubling.upTo(cells.columns(), shift, outer));
    this.flat = new Strips(cells, false, shift, outer, source);
    this.upright = new Strips(cells, true, shift, outer, source);
  }

  /** Returns the minimum of a rectangle that crosses a line. */
  long minimum(int top, int bottom, int left, int right) {
    if (top >> shift == (bottom - 1) >> shift) {
      return flat.lesser(Cells.NONE, top, bottom, left, right);
    }
    if (left >> shift == (right - 1) >> shift) {
      return upright.lesser(Cells.NONE, left, right, top, bottom);
    }
    int innerTop = up(top, shift);
    int innerBottom = down(bottom, shift);
    int innerLeft = up(left, shift);
    int innerRight = down(right, shift);
    long best = blocks.lesser(Cells.NONE, innerTop, innerBottom, innerLeft, innerRight);
    best = flat.lesser(best, top, innerTop, left, right);
    best = flat.lesser(best, innerBottom, bottom, left, right);
    best = upright.lesser(best, left, innerLeft, innerTop, innerBottom);
    return upright.lesser(best, innerRight, right, innerTop, innerBottom);
  }

  private static int up(int place, int shift) {
    return down(place + (1 << shift) - 1, shift);
  }

  private static int down(int place, int shift) {
    return place & -1 << shift;
  }

  /**
   * Rectangles that are at most a block thick and reach a line along their length. One is a suffix
   * and a prefix of a block (types 6 to 9), and between them blocks and superblocks, whose length
   * is the square of a block's (types 2 to 5).
   */
  private static final class Strips {
    private final boolean upright;
    private final int shift;
    private final Rectangles suffixes;
    private final Rectangles prefixes;
    private final Rectangles blocks;
    private final Rectangles superblocks;

    Strips(Cells cells, boolean upright, int shift, int outer, Rectangles.Source source) {
      this.upright = upright;
      this.shift = shift;
      int length = upright ? cells.rows() : cells.columns();
      Sides thin = Sides.Doubling.upTo(upright ? cells.columns() : cells.rows(), 0, shift);
      Function<Sides, Rectangles> with =
          along -> upright ? source.get(along, thin) : source.get(thin, along);
      this.suffixes = with.apply(new Sides.Edge(length, shift, false));
      this.prefixes = with.apply(new Sides.Edge(length, shift, true));
      this.blocks = with.apply(Sides.Doubling.upTo(length, shift, 2 * shift));
      this.superblocks = with.apply(Sides.Doubling.upTo(length, 2 * shift, outer));
    }

    /** Takes in the strip that is {@code [near, far)} across and {@code [from, to)} along. */
    long lesser(long best, int near, int far, int from, int to) {
      int first = up(from, shift);
      int end = down(to, shift);
      best = lesser(best, suffixes, near, far, from, first);
      best = lesser(best, prefixes, near, far, end, to);
      if (end - first <= 1 << (2 * shift)) {
        return lesser(best, blocks, near, far, first, end);
      }
      int superFirst = up(first, 2 * shift);
      int superEnd = down(end, 2 * shift);
      best = lesser(best, blocks, near, far, first, superFirst);
      best = lesser(best, superblocks, near, far, superFirst, superEnd);
      return lesser(best, blocks, near, far, superEnd, end);
    }

    private long lesser(long best, Rectangles table, int near, int far, int from, int to) {
      return upright
          ? table.lesser(best, from, to, near, far)
          : table.lesser(best, near, far, from, to);
    }
  }
}
