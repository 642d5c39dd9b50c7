package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;

import java.lang.foreign.MemorySegment;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/**
 * The upper part of a range min-max tree: the least excess of each block, then of every eight
 * blocks, and so on. A search takes O(log blocks).
 *
 * <p>Format: the levels from the lowest, 4 bytes a node, each padded to whole groups of eight.
 */
final class MinimaTree {
  private static final int SHIFT = 3;
  private static final int ARITY = 1 << SHIFT;
  private static final int LAST = ARITY - 1;

  private final MemorySegment segment;

  /** The first node of each level, and then the number of nodes. */
  private final long[] starts;

  MinimaTree(MemorySegment segment, long blocks) {
    this.starts = starts(blocks);
    this.segment = segment;
  }

  static long bytes(long blocks) {
    long[] starts = starts(blocks);
    return starts[starts.length - 1] * Integer.BYTES;
  }

  private static long[] starts(long blocks) {
    LongStream.Builder starts = LongStream.builder().add(0);
    long total = 0;
    long groups = blocks;
    do {
      groups = Math.ceilDiv(groups, ARITY);
      total += groups * ARITY;
      starts.add(total);
    } while (groups > 1);
    return starts.build().toArray();
  }

  /** Writes every node, given each block's minimum. */
  void fill(long blocks, LongUnaryOperator minimum) {
    long count = blocks;
    for (int level = 0; level < starts.length - 1; level++) {
      for (long node = 0; node < starts[level + 1] - starts[level]; node++) {
        long value = Integer.MAX_VALUE;
        if (node < count) {
          value =
              level == 0
                  ? minimum.applyAsLong(node)
                  : least(level - 1, node * ARITY, (node + 1) * ARITY);
        }
        segment.set(INT, (starts[level] + node) * Integer.BYTES, Math.toIntExact(value));
      }
      count = Math.ceilDiv(count, ARITY);
    }
  }

  /** Returns one block's minimum. */
  int get(long block) {
    return segment.get(INT, block * Integer.BYTES);
  }

  private int get(int level, long node) {
    return get(starts[level] + node);
  }

  /** Returns the nearest block on one side ({@code step} is 1 or -1) that gets down to a value. */
  long nearest(long block, int step, long value) {
    int edge = step > 0 ? LAST : 0;
    int level = 0;
    long node = block;
    do {
      while ((node & LAST) == edge) {
        node >>= SHIFT;
        if (++level == starts.length - 1) {
          throw new IndexOutOfBoundsException("the excess never gets down to " + value);
        }
      }
      node += step;
    } while (get(level, node) > value);
    while (level-- > 0) {
      node = node * ARITY + LAST - edge;
      while ((node & LAST) != edge && get(level, node) > value) {
        node += step;
      }
    }
    return node;
  }

  /** Returns the minimum of the blocks {@code [from, to)}. */
  int least(long from, long to) {
    int least = Integer.MAX_VALUE;
    int level = 0;
    for (; to - from > 2 * ARITY; level++) {
      least = Math.min(least, least(level, from, (from + LAST) & -ARITY));
      least = Math.min(least, least(level, to & -ARITY, to));
      from = (from + LAST) >> SHIFT;
      to >>= SHIFT;
    }
    return Math.min(least, least(level, from, to));
  }

  private int least(int level, long from, long to) {
    int least = Integer.MAX_VALUE;
    for (long node = from; node < to; node++) {
      least = Math.min(least, get(level, node));
    }
    return least;
  }
}
