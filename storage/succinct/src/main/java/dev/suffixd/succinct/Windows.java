package dev.suffixd.succinct;

import java.util.function.LongUnaryOperator;

/**
 * Makes range minima out of queries inside a block, with sparse tables on two levels (Fischer
 * 3.5.2.1, 3.5.2.4).
 *
 * <p>A <em>window</em> of level k is 2^k blocks, and stores the block of its leftmost minimum in k
 * bits. Up to a superblock, a window starts at any block and stays in its superblock (the paper's
 * table M); above, it starts at any superblock (M'). A range is the union of two parts of blocks
 * and six windows. Format: a {@link PackedArray} for each level from 1.
 */
final class Windows {
  private final Blocks blocks;
  private final LongUnaryOperator values;
  private final int shift;
  private final int superLevel;

  /** By level, from 1. */
  private final PackedArray[] tables;

  /** Answers queries that stay in one block. */
  interface Blocks {
    /** Returns the leftmost minimum of a whole block. */
    long leftmost(long block);

    /** Returns the leftmost minimum of {@code [from, to)}. */
    long leftmost(long from, long to);
  }

  /** A block has 2^shift values, and a superblock 2^superLevel blocks. */
  record Sizes(int shift, int superLevel) {}

  private Windows(long length, Sizes sizes, Blocks blocks, LongUnaryOperator values) {
    this.blocks = blocks;
    this.values = values;
    this.shift = sizes.shift();
    this.superLevel = sizes.superLevel();
    this.tables = new PackedArray[Bits.log(Math.max(1, length >> shift)) + 1];
  }

  static Windows read(Parts in, long length, Sizes sizes, Blocks blocks, LongUnaryOperator values) {
    Windows windows = new Windows(length, sizes, blocks, values);
    for (int level = 1; level < windows.tables.length; level++) {
      windows.tables[level] = in.array(slots(sizes.superLevel(), level, length >> sizes.shift()));
    }
    return windows;
  }

  static void write(
      Parts.Writer out,
      long length,
      Sizes sizes,
      Blocks blocks,
      LongUnaryOperator values,
      Work work) {
    Windows windows = new Windows(length, sizes, blocks, values);
    for (int level = 1; level < windows.tables.length; level++) {
      windows.fill(out, level, length >> sizes.shift(), work);
    }
  }

  /** Joins the halves of each window, which the level below has. */
  private void fill(Parts.Writer out, int level, long count, Work work) {
    long size = 1L << level;
    int superblock = 1 << superLevel;
    PackedArray.Builder table = out.array(slots(superLevel, level, count), size - 1);
    for (long block = 0; block + size <= count; block += size < superblock ? 1 : superblock) {
      if (size >= superblock || (block & (superblock - 1)) + size <= superblock) {
        long place = lesser(window(level - 1, block), window(level - 1, block + size / 2));
        table.set(slot(superLevel, level, block), (place >>> shift) - block);
        work.did(1);
      }
    }
    tables[level] = table.build();
  }

  /** Returns the leftmost minimum of a range that is not empty. */
  long leftmost(long from, long to) {
    if (from >>> shift == (to - 1) >>> shift) {
      return Bounds.answer(blocks.leftmost(from, to), from, to);
    }
    long first = (from + Bits.below(shift)) >>> shift;
    long end = to >>> shift;
    long best = from < first << shift ? blocks.leftmost(from, first << shift) : from;
    long superFirst = Math.min(end, (first + Bits.below(superLevel)) & -1L << superLevel);
    long superEnd = Math.max(superFirst, end & -1L << superLevel);
    best = cover(best, first, superFirst);
    best = cover(best, superFirst, superEnd);
    best = cover(best, superEnd, end);
    if (end << shift < to) {
      best = lesser(best, blocks.leftmost(end << shift, to));
    }
    return Bounds.answer(best, from, to);
  }

  /** Carries a minimum on through blocks that lie in one superblock or are whole superblocks. */
  private long cover(long best, long first, long end) {
    if (first == end) {
      return best;
    }
    int level = Bits.log(end - first);
    long second = end - (1L << level);
    best = lesser(best, window(level, first));
    return second == first ? best : lesser(best, window(level, second));
  }

  private long window(int level, long block) {
    return blocks.leftmost(
        level == 0 ? block : block + tables[level].get(slot(superLevel, level, block)));
  }

  private long lesser(long left, long right) {
    return values.applyAsLong(right) < values.applyAsLong(left) ? right : left;
  }

  /** Returns where a level's table has the window that starts at a block. */
  static long slot(int superLevel, int level, long block) {
    return (block >>> superLevel) * inSuperblock(superLevel, level)
        + (block & Bits.below(superLevel));
  }

  /** Returns the size of a level's table, for so many whole blocks. */
  static long slots(int superLevel, int level, long blocks) {
    long last = blocks - (1L << level);
    return slot(superLevel, level, last & -1L << superLevel)
        + Math.min((last & Bits.below(superLevel)) + 1, inSuperblock(superLevel, level));
  }

  private static int inSuperblock(int superLevel, int level) {
    return level < superLevel ? (1 << superLevel) + 1 - (1 << level) : 1;
  }
}
