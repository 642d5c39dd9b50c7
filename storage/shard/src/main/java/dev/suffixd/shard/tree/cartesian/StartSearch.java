package dev.suffixd.shard.tree.cartesian;

import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.tree.Search;

/**
 * Finds the start of a split's node: the nearest smaller value among the rows around the split. It
 * gallops while the values are equal, and then bisects.
 */
final class StartSearch extends Search {
  private static final int UNREAD = -1;

  private final Levels levels;
  private final int end;

  /** The highest level known to be smaller, the lowest known to be equal, and where that opens. */
  private long smaller;

  private long equal;
  private long open;

  private long value = UNREAD;
  private long step = 1;
  private long tried;
  private long triedOpen;

  /**
   * An equal value closes together with the row's, so a level below {@code closedLevel}, where that
   * run ends, is known to be smaller.
   */
  StartSearch(Levels levels, int row, long open, long closedLevel, int end) {
    this.levels = levels;
    this.end = end;
    this.smaller = Math.max(0, closedLevel - 1);
    this.equal = Levels.level(row, open);
    this.open = open;
    if (!settles()) {
      readValue(row);
    }
  }

  @Override
  protected void resume(long read) {
    if (value == UNREAD) {
      value = read;
    } else if (read < value) {
      smaller = tried;
    } else {
      equal = tried;
      open = triedOpen;
    }
    if (value == 0) {
      finish(RowRange.of(0, end));
    } else if (!settles()) {
      tried = Math.max(equal - step, (smaller + equal + 1) >>> 1);
      triedOpen = levels.parentheses().backwardBy(open, equal - tried);
      step = Math.min(2 * step, levels.rows());
      readValue(Levels.row(triedOpen, tried));
    }
  }

  private boolean settles() {
    if (equal - smaller > 1) {
      return false;
    }
    finish(RowRange.of(levels.rowAround(Levels.row(open, equal), open, smaller), end));
    return true;
  }
}
