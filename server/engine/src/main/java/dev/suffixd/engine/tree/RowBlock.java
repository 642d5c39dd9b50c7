package dev.suffixd.engine.tree;

import dev.suffixd.engine.text.VersionPositions;

/** The live rows of a small subtree that one shard has all of. */
record RowBlock(int shard, int[] positions, int[] lcps, int[] lengths) implements SortedRows {
  @Override
  public int lcp(long row) {
    return lcps[(int) row];
  }

  @Override
  public long place(long row) {
    return VersionPositions.of(shard, positions[(int) row]);
  }

  @Override
  public int length(long row) {
    return lengths[(int) row];
  }
}
