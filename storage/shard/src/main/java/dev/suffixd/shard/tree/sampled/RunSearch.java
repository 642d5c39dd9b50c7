package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.tree.Search;

/** Finds, among rows that share some depth, those with a symbol there: two binary searches. */
final class RunSearch extends Search {
  private final int depth;
  private final long symbol;

  /** The run starts between the first two, and ends between the last two. */
  private int startLow;

  private int startHigh;
  private int endLow;
  private int endHigh;
  private int middle;

  /** Takes how many of the first rows are known to have the symbol. */
  RunSearch(long rows, int known, int depth, long symbol) {
    this.depth = depth;
    this.symbol = symbol;
    this.startLow = RowRange.start(rows);
    this.startHigh = known > 0 ? startLow : RowRange.end(rows);
    this.endLow = startLow + known;
    this.endHigh = RowRange.end(rows);
    bisect();
  }

  @Override
  protected void resume(long read) {
    if (read < symbol) {
      startLow = middle + 1;
    } else {
      startHigh = Math.min(startHigh, middle);
    }
    if (read > symbol) {
      endHigh = middle;
    } else {
      endLow = Math.max(endLow, middle + 1);
    }
    bisect();
  }

  private void bisect() {
    if (startLow >= startHigh && endLow >= endHigh) {
      finish(RowRange.of(startLow, endLow));
    } else {
      middle = (startLow < startHigh ? startLow + startHigh : endLow + endHigh) >>> 1;
      readSymbol(middle, depth);
    }
  }
}
