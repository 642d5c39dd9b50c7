package dev.suffixd.shard.tree.table;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.sort.Ints;
import java.lang.foreign.Arena;
import java.util.stream.IntStream;

/**
 * The minima of an LCP array's blocks of 16, the minima of those, and so on. Each query reads at
 * most two blocks on each level: O(log d) for a distance of d rows.
 *
 * <p>Space: 32n / 15 bits. Format: the levels from the lowest, as 4-byte numbers.
 */
final class BlockMinima {
  private static final int SHIFT = 4;
  private static final int BLOCK = 1 << SHIFT;
  private static final int REPORT = 1 << 14;

  private final LcpArray lcp;
  private final int rows;
  private final Ints minima;

  /** Where each level from 1 starts, and then where the last one ends. */
  private final int[] starts;

  BlockMinima(Ints minima, LcpArray lcp, int rows) {
    this.lcp = lcp;
    this.rows = rows;
    this.minima = minima;
    this.starts = starts(rows);
  }

  /** Returns the levels above an array. */
  static Ints build(Ints lcp, Arena arena, Monitor monitor) {
    int[] starts = starts(lcp.length());
    Ints minima = Ints.allocate(starts[starts.length - 1], arena);
    Ints below = lcp;
    for (int level = 1; level < starts.length; level++) {
      Ints above = minima.slice(starts[level - 1], starts[level]);
      for (int block = 0; block < above.length(); block++) {
        int minimum = Integer.MAX_VALUE;
        for (int i = block * BLOCK; i < Math.min(below.length(), (block + 1) * BLOCK); i++) {
          minimum = Math.min(minimum, below.get(i));
        }
        above.set(block, minimum);
        if ((block + 1) % REPORT == 0) {
          monitor.worked(REPORT * BLOCK);
        }
      }
      below = above;
    }
    return minima;
  }

  private static int[] starts(int rows) {
    IntStream.Builder starts = IntStream.builder().add(0);
    for (int size = rows, total = 0; size > 1; ) {
      size = Math.ceilDiv(size, BLOCK);
      total += size;
      starts.add(total);
    }
    return starts.build().toArray();
  }

  /** Returns the least value of {@code [from, to)}. */
  int minimum(int from, int to) {
    int minimum = Integer.MAX_VALUE;
    for (int level = 0; from < to; level++, from >>= SHIFT, to >>= SHIFT) {
      while (from < to && from % BLOCK != 0) {
        minimum = Math.min(minimum, get(level, from++));
      }
      while (from < to && to % BLOCK != 0) {
        minimum = Math.min(minimum, get(level, --to));
      }
    }
    return minimum;
  }

  /** Returns the last row before {@code to} with a value below {@code bound}, or -1. */
  int previousBelow(int to, int bound) {
    int level = 0;
    int at = to - 1;
    while (at >= 0 && get(level, at) >= bound) {
      if (at % BLOCK == 0) {
        level++;
        at >>= SHIFT;
      }
      at--;
    }
    while (at >= 0 && level-- > 0) {
      int first = at << SHIFT;
      at = first + BLOCK - 1;
      while (at > first && get(level, at) >= bound) {
        at--;
      }
    }
    return at;
  }

  /** Returns the first row from {@code from} on with a value below {@code bound}, or the end. */
  int nextBelow(int from, int bound) {
    int level = 0;
    int at = from;
    while (at < size(level) && get(level, at) >= bound) {
      if (++at % BLOCK == 0) {
        level++;
        at >>= SHIFT;
      }
    }
    if (at >= size(level)) {
      return rows;
    }
    while (level-- > 0) {
      at <<= SHIFT;
      int last = Math.min(at + BLOCK, size(level)) - 1;
      while (at < last && get(level, at) >= bound) {
        at++;
      }
    }
    return at;
  }

  private int size(int level) {
    return level == 0 ? rows : starts[level] - starts[level - 1];
  }

  private int get(int level, int index) {
    return level == 0 ? lcp.get(index) : minima.get(starts[level - 1] + index);
  }
}
