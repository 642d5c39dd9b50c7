package dev.suffixd.succinct;

/**
 * The minima of all rectangles with certain {@link Sides}, four of which make up a query (Fischer
 * 4.3.1).
 *
 * <p>Format: for each level of the heights and each of the widths, a {@link PackedArray} with the
 * rectangles row by row. An entry is the minimum's distance from the top above that from the left.
 */
final class Rectangles {
  private final Cells cells;
  private final Sides down;
  private final Sides across;
  private final PackedArray[][] tables;

  /** Gives the rectangles with some sides, by building them or by reading them. */
  interface Source {
    Rectangles get(Sides down, Sides across);
  }

  private Rectangles(Cells cells, Sides down, Sides across) {
    this.cells = cells;
    this.down = down;
    this.across = across;
    this.tables = new PackedArray[down.levels()][across.levels()];
  }

  static Source reading(Parts in, Cells cells) {
    return (down, across) ->
        new Rectangles(cells, down, across)
            .load((made, high, wide) -> in.array(made.size(high, wide)));
  }

  static Source writing(Parts.Writer out, Cells cells, Work work) {
    return (down, across) ->
        new Rectangles(cells, down, across)
            .load((made, high, wide) -> made.fill(out, high, wide, work));
  }

  private interface Loader {
    PackedArray table(Rectangles soFar, int high, int wide);
  }

  private Rectangles load(Loader loader) {
    for (int high = 0; high < down.levels(); high++) {
      for (int wide = 0; wide < across.levels(); wide++) {
        tables[high][wide] = loader.table(this, high, wide);
      }
    }
    return this;
  }

  private long size(int high, int wide) {
    return (long) down.slots(high) * across.slots(wide);
  }

  private PackedArray fill(Parts.Writer out, int high, int wide, Work work) {
    int width = across.width(wide);
    PackedArray.Builder table = out.array(size(high, wide), Bits.below(down.width(high) + width));
    long index = 0;
    for (int y = 0; y < down.slots(high); y++) {
      for (int x = 0; x < across.slots(wide); x++) {
        long cell = compute(high, wide, y, x);
        long below = (long) Cells.row(cell) - down.start(y);
        table.set(index++, below << width | (Cells.column(cell) - across.start(x)));
        work.did(1);
      }
    }
    return table.build();
  }

  /** Joins a rectangle's halves, if it has any. */
  private long compute(int high, int wide, int y, int x) {
    if (wide > 0) {
      return cells.lesser(get(high, wide - 1, y, x), get(high, wide - 1, y, x + (1 << (wide - 1))));
    }
    if (high > 0) {
      return cells.lesser(get(high - 1, 0, y, x), get(high - 1, 0, y + (1 << (high - 1)), x));
    }
    return cells.scan(down.start(y), down.end(y), across.start(x), across.end(x));
  }

  private long get(int high, int wide, int y, int x) {
    long entry = tables[high][wide].get((long) y * across.slots(wide) + x);
    int width = across.width(wide);
    return Cells.at(
        down.start(y) + (int) (entry >>> width),
        across.start(x) + (int) (entry & Bits.below(width)));
  }

  /** Returns the lesser of a cell and the minimum of a rectangle, which may be empty. */
  long lesser(long best, int top, int bottom, int left, int right) {
    if (top == bottom || left == right) {
      return best;
    }
    int high = down.level(top, bottom);
    int wide = across.level(left, right);
    int upper = down.first(top, bottom);
    int lower = down.second(high, top, bottom);
    int first = across.first(left, right);
    int second = across.second(wide, left, right);
    best = inRow(best, high, wide, upper, first, second);
    return lower == upper ? best : inRow(best, high, wide, lower, first, second);
  }

  private long inRow(long best, int high, int wide, int y, int first, int second) {
    best = cells.lesser(best, get(high, wide, y, first));
    return second == first ? best : cells.lesser(best, get(high, wide, y, second));
  }
}
