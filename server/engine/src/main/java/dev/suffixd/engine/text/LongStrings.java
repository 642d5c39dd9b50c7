package dev.suffixd.engine.text;

import dev.suffixd.shard.Ability;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import java.util.function.IntPredicate;

/** Finds the rows of a long string that a shard has, in its tree and without reading the string. */
public final class LongStrings {
  /** Up to this length, reading a string and searching for it is faster. */
  public static final int SHORT = 256;

  private LongStrings() {}

  /** Tells whether {@link #rows} is the faster way. */
  public static boolean suits(ShardFormat format, int length) {
    return length > SHORT && format.has(Ability.STORED_TREE);
  }

  /**
   * Returns the rows that start with {@code length} symbols from a position, in O(log rows) moves.
   */
  public static long rows(Shard shard, int position, int length) {
    int row = shard.suffixArray().row(position);
    SuffixTree tree = shard.tree();
    int before =
        reach(
            row, distance -> tree.depth(tree.lca(RowRange.of(row - distance, row + 1))) >= length);
    int after =
        reach(
            shard.suffixArray().length() - 1 - row,
            distance -> tree.depth(tree.lca(RowRange.of(row, row + distance + 1))) >= length);
    return RowRange.of(row - before, row + after + 1);
  }

  /**
   * Returns the largest distance up to {@code most} that passes a test, which all smaller ones do.
   */
  private static int reach(int most, IntPredicate passes) {
    int least = 0;
    for (long step = 1; least < most; step = Math.min(2 * step, most)) {
      int distance = (int) Math.min(least + step, (least + 1L + most) / 2);
      if (passes.test(distance)) {
        least = distance;
      } else {
        most = distance - 1;
      }
    }
    return least;
  }
}
