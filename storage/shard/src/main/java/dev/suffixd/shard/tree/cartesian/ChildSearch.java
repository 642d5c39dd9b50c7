package dev.suffixd.shard.tree.cartesian;

import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.tree.Search;

/**
 * The paper's binary search over a node's chain, whose levels follow that of the node's first row.
 * Symbols rise along it, and those past the splits all are the last child's. So the paper's test of
 * each value is put off until a symbol matches, and is needed only if none was larger.
 */
final class ChildSearch extends Search {
  /**
   * A longer chain may consist mostly of its last child's rows, so the search does not bisect all
   * of it.
   */
  private static final int WIDE = 256;

  /** Which read the search is waiting for. */
  private enum Read {
    DEPTH,
    LAST_SYMBOL,
    FARTHER_SYMBOL,
    MIDDLE_SYMBOL,
    NEXT_VALUE,
    MIDDLE_VALUE
  }

  private final Levels levels;
  private final long symbol;
  private final int end;
  private final long lastOpen;
  private final long base;
  private final long top;
  private Read awaited = Read.DEPTH;
  private int depth;
  private long low;
  private long high;
  private long level;
  private int row;
  private int next;
  private boolean sawLarger;

  ChildSearch(Levels levels, long node, long startOpen, long symbol) {
    this.levels = levels;
    this.symbol = symbol;
    this.end = RowRange.end(node);
    this.lastOpen = levels.open(end - 1, startOpen, RowRange.start(node));
    this.base = Levels.level(RowRange.start(node), startOpen);
    this.top = Levels.level(end - 1, lastOpen);
    this.low = base;
    this.high = top;
    if (RowRange.size(node) == levels.rows()) {
      resume(0);
    } else {
      readValue(levels.rowAround(end - 1, lastOpen, base + 1));
    }
  }

  @Override
  protected void resume(long read) {
    switch (awaited) {
      case DEPTH -> {
        depth = (int) read;
        if (top - base > WIDE) {
          askSymbol(Read.LAST_SYMBOL, top);
        } else {
          bisectSymbols();
        }
      }
      case LAST_SYMBOL -> {
        if (read < symbol) {
          finish(RowRange.EMPTY);
        } else {
          askSymbol(Read.FARTHER_SYMBOL, base + WIDE);
        }
      }
      case FARTHER_SYMBOL -> gallop(read);
      case MIDDLE_SYMBOL -> compare(read);
      case NEXT_VALUE -> {
        if (read == depth) {
          finish(RowRange.of(row, next));
        } else {
          findLastChild();
        }
      }
      case MIDDLE_VALUE -> {
        if (read == depth) {
          low = level;
        } else {
          high = level - 1;
        }
        bisectValues();
      }
    }
  }

  /** Doubles the distance from the base until a level has at least the symbol, or is the top. */
  private void gallop(long found) {
    long farther = 2 * level - base;
    if (found < symbol && farther < top) {
      askSymbol(Read.FARTHER_SYMBOL, farther);
    } else {
      high = found < symbol ? top : level;
      bisectSymbols();
    }
  }

  private void bisectSymbols() {
    if (low > high) {
      finish(RowRange.EMPTY);
    } else {
      askSymbol(Read.MIDDLE_SYMBOL, (low + high) >>> 1);
    }
  }

  private void compare(long found) {
    if (found < symbol) {
      low = level + 1;
      bisectSymbols();
    } else if (found > symbol) {
      high = level - 1;
      sawLarger = true;
      bisectSymbols();
    } else if (level == top) {
      findLastChild();
    } else {
      next = levels.rowAround(end - 1, lastOpen, level + 1);
      if (sawLarger || level == base) {
        finish(RowRange.of(row, next));
      } else {
        awaited = Read.NEXT_VALUE;
        readValue(next);
      }
    }
  }

  /** It starts at the last split up to the level that matched. */
  private void findLastChild() {
    low = Math.max(low, base + 1);
    high = level;
    bisectValues();
  }

  private void bisectValues() {
    if (low >= high) {
      finish(RowRange.of(levels.rowAround(end - 1, lastOpen, low), end));
    } else {
      awaited = Read.MIDDLE_VALUE;
      level = (low + high + 1) >>> 1;
      readValue(levels.rowAround(end - 1, lastOpen, level));
    }
  }

  private void askSymbol(Read read, long at) {
    awaited = read;
    level = at;
    row = levels.rowAround(end - 1, lastOpen, at);
    readSymbol(row, depth);
  }
}
