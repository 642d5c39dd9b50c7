package dev.suffixd.shard.codec.sparse;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.RankedBits;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * N points with one in each column and each row, in a wavelet tree that counts and reports those in
 * a rectangle: the Selection of Kolpakov, Kucherov and Starikovskaya (III-B).
 *
 * <p>Each level holds one bit of every y, from the highest down, with the points ordered by their
 * higher bits and then by x. Since the y are a permutation, the node for those from s on starts at
 * s and has s / 2 ones before it, so nothing is stored for a node.
 *
 * <p>Time: O(log N) for a count, and for each point reported. Space: N log N bits, as {@link
 * RankedBits}. Format: a line with N (8 bytes); the levels as one sequence of bits.
 */
final class PointGrid {
  private static final int HEADER = 64;

  private final RankedBits bits;
  private final int size;
  private final int levels;
  private final long[] onesBefore;

  PointGrid(MemorySegment segment) {
    this.size = Math.toIntExact(segment.get(LONG, 0));
    this.bits = RankedBits.open(segment.asSlice(HEADER));
    this.levels = PackedText.bitsFor(size);
    this.onesBefore = new long[levels];
    Arrays.setAll(onesBefore, level -> bits.rank((long) level * size));
  }

  /** Returns the bytes of the grid that has the given y for each x, and overwrites those. */
  static MemorySegment write(Ints ys, Arena arena, BatchedMonitor progress) {
    int size = ys.length();
    int levels = PackedText.bitsFor(size);
    try (Workspace workspace = new Workspace()) {
      RankedBits.Builder bits = RankedBits.builder((long) levels * size, workspace);
      Ints spare = Ints.allocate(size, workspace);
      for (int level = 0; level < levels; level++) {
        Ints from = level % 2 == 0 ? ys : spare;
        Ints to = level % 2 == 0 ? spare : ys;
        int half = 1 << (levels - 1 - level);
        for (int at = 0, zero = 0, one = 0; at < size; at++) {
          if ((at & (half | (half - 1))) == 0) {
            zero = at;
            one = at + half;
          }
          int y = from.get(at);
          if ((y & half) == 0) {
            to.set(zero++, y);
          } else {
            to.set(one++, y);
            bits.set((long) level * size + at);
          }
          progress.add(1);
        }
      }
      MemorySegment built = bits.build().segment();
      MemorySegment out = arena.allocate(HEADER + built.byteSize(), HEADER);
      out.set(LONG, 0, size);
      out.asSlice(HEADER).copyFrom(built);
      return out;
    }
  }

  /** Returns the number of points in a rectangle, whose sides are each a {@link RowRange}. */
  int count(long xs, long ys) {
    return count(0, 0, RowRange.start(xs), RowRange.end(xs), RowRange.start(ys), RowRange.end(ys));
  }

  /** Counts among the places {@code [from, to)} of the node that starts at {@code node}. */
  private int count(int level, int node, int from, int to, int low, int high) {
    long end = node + (1L << (levels - level));
    if (from >= to || end <= low || high <= node) {
      return 0;
    } else if (low <= node && end <= high) {
      return to - from;
    }
    int right = node + (1 << (levels - 1 - level));
    int onesFrom = ones(level, node, from);
    int onesTo = ones(level, node, to);
    return count(level + 1, node, from - onesFrom, to - onesTo, low, high)
        + count(level + 1, right, right + onesFrom, right + onesTo, low, high);
  }

  /** Gives the y of a rectangle's points in increasing order, and tells whether all were taken. */
  boolean report(long xs, int low, int high, IntPredicate sink) {
    return report(0, 0, RowRange.start(xs), RowRange.end(xs), low, high, sink);
  }

  private boolean report(
      int level, int node, int from, int to, int low, int high, IntPredicate sink) {
    if (from >= to || node + (1L << (levels - level)) <= low || high <= node) {
      return true;
    } else if (level == levels) {
      return sink.test(node);
    }
    int right = node + (1 << (levels - 1 - level));
    int onesFrom = ones(level, node, from);
    int onesTo = ones(level, node, to);
    return report(level + 1, node, from - onesFrom, to - onesTo, low, high, sink)
        && report(level + 1, right, right + onesFrom, right + onesTo, low, high, sink);
  }

  /** Returns the ones in a node before a place of its level. */
  private int ones(int level, int node, int place) {
    return (int) (bits.rank((long) level * size + place) - onesBefore[level]) - node / 2;
  }
}
