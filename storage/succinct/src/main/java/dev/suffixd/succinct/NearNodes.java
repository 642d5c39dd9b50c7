package dev.suffixd.succinct;

/**
 * Finds ancestors in {@link BalancedParentheses} that reach less than a word to each side of a
 * leaf. Most nodes are that small, and they take three reads and no rank.
 *
 * <p>A range of {@link Leaves} has the first one's rank in its high half, and the rank after the
 * last in its low half.
 */
@Internal
public record NearNodes(BalancedParentheses parentheses) {
  /** The answer for a node that reaches farther. */
  public static final long FAR = -1;

  /**
   * Returns the leaves of the node that is so many levels above the lowest one with a range, given
   * where the range's first leaf opens. For a range of one leaf, that must be a level or more.
   */
  public long above(long range, long first, int levels) {
    return above(range, before(first), parentheses.window(first), levels);
  }

  /** The same for many ranges. It reads for all of them first, so that the cache misses overlap. */
  public long[] above(long[] ranges, long[] firsts, int levels) {
    long[] nodes = new long[ranges.length];
    long[] befores = new long[ranges.length];
    for (int i = 0; i < nodes.length; i++) {
      befores[i] = before(firsts[i]);
      nodes[i] = parentheses.window(firsts[i]);
    }
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = above(ranges[i], befores[i], nodes[i], levels);
    }
    return nodes;
  }

  /**
   * Returns the 64 parentheses before a position. Near the start it returns closing ones, so that
   * no node is found to open there.
   */
  private long before(long position) {
    return position < Long.SIZE ? 0 : parentheses.window(position - Long.SIZE);
  }

  private static long above(long range, long before, long after, int levels) {
    long start = range >>> 32;
    long later = (int) range - start - 1;
    long ends = Leaves.ends(after, 0);
    if (later >= Long.bitCount(ends)) {
      return FAR;
    }
    int last = Bits.select(ends, (int) later) - 1;
    int drop = Drops.deepest(after >>> 1 | -1L << last) + levels;
    int right = Drops.first(after, drop);
    int left = Drops.first(~Long.reverse(before), drop);
    if (right == 0 || left == 0) {
      return FAR;
    }
    return (start - Long.bitCount(Leaves.ends(before, 0) >>> -left)) << 32
        | (start + Long.bitCount(ends << -right));
  }
}
