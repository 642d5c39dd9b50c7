package dev.suffixd.succinct;

import static dev.suffixd.succinct.Bits.log;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;

/**
 * Finds where a range of the caller's array has its minimum, in O(1) and with at most 8 reads of
 * the array (Fischer 3.5). With medians it also finds a minimum that is near the middle of all the
 * range's minima (5.5.2).
 *
 * <p>A block of 8 values stores its type, the number of its Cartesian tree. A <em>window</em> of
 * level k is 2^k blocks, and stores the block of its leftmost minimum; with medians, also its
 * median minimum and how many minima it has. Up to a superblock of 32 blocks, a window starts at
 * any block and stays in its superblock (the paper's table M); above, it starts at any superblock
 * (M'). A range is the union of two parts of blocks and six windows.
 *
 * <p>Space: 2n + o(n) bits, and with medians 2.54n + o(n), if blocks grow with log n. At these
 * fixed sizes the types take 1.4n and 1.9n bits, and the windows of 100 million values 1.9n and
 * 8.3n. Format: the length (8 bytes), 1 if there are medians (8), and {@link PackedArray}s: the
 * types, then for each level from 1 the blocks, and the medians and the counts less 1 if any.
 */
public final class RangeMinima implements Minima {
  private static final int HEADER = 16;
  private static final int SHIFT = BlockTypes.SHIFT;
  private static final int BLOCK = BlockTypes.SIZE;
  private static final int SUPER_LEVEL = 5;
  private static final int SUPER = 1 << SUPER_LEVEL;
  private static final int REPORT = 1 << 16;

  private final MemorySegment segment;
  private final LongToIntFunction values;
  private final long length;
  private final boolean hasMedians;
  private final BlockTypes table;
  private final PackedArray types;

  /** By level, from 1. */
  private final PackedArray[] blocks;

  private final PackedArray[] medians;
  private final PackedArray[] counts;

  private RangeMinima(MemorySegment segment, LongToIntFunction values) {
    this.values = values;
    this.length = segment.get(LONG, 0);
    this.hasMedians = segment.get(LONG, 8) != 0;
    this.table = table(hasMedians);
    this.blocks = new PackedArray[levels(length) + 1];
    this.medians = new PackedArray[blocks.length];
    this.counts = new PackedArray[blocks.length];
    this.types = PackedArray.open(segment.asSlice(HEADER));
    long offset = HEADER + types.segment().byteSize();
    PackedArray[][] tables = {blocks, medians, counts};
    for (int level = 1; level < blocks.length; level++) {
      for (int i = 0; i < tables(hasMedians); i++) {
        tables[i][level] = PackedArray.open(segment.asSlice(offset));
        offset += tables[i][level].segment().byteSize();
      }
    }
    this.segment = segment.asSlice(0, offset);
  }

  /** Reads the structure that starts {@code segment}, for the values that it was built on. */
  public static RangeMinima open(MemorySegment segment, LongToIntFunction values) {
    return new RangeMinima(segment, values);
  }

  /** Returns the bytes that the structure takes, which is all that building it takes. */
  public static long bytes(long length, boolean medians) {
    Bounds.size("values", length, Bounds.MAX_LENGTH);
    long bytes = HEADER + PackedArray.bytes(Math.ceilDiv(length, BLOCK), typeWidth(medians));
    for (int level = 1; level <= levels(length); level++) {
      for (int i = 0; i < tables(medians); i++) {
        bytes += PackedArray.bytes(slots(length, level), width(level, i));
      }
    }
    return bytes;
  }

  /**
   * Builds the structure in linear time.
   *
   * @param medians whether {@link #pseudoMedian} is needed
   * @param worked receives about two units for each value, and may stop the build by throwing
   */
  public static RangeMinima build(
      long length, LongToIntFunction values, boolean medians, Arena arena, LongConsumer worked) {
    MemorySegment segment = arena.allocate(bytes(length, medians), Long.BYTES);
    segment.set(LONG, 0, length);
    segment.set(LONG, 8, medians ? 1 : 0);
    PackedArray.Builder types =
        new PackedArray.Builder(
            Math.ceilDiv(length, BLOCK), typeWidth(medians), segment.asSlice(HEADER));
    long offset = HEADER + PackedArray.bytes(Math.ceilDiv(length, BLOCK), typeWidth(medians));
    PackedArray.Builder[][] windows = new PackedArray.Builder[levels(length) + 1][tables(medians)];
    for (int level = 1; level < windows.length; level++) {
      for (int i = 0; i < tables(medians); i++) {
        long slots = slots(length, level);
        windows[level][i] =
            new PackedArray.Builder(slots, width(level, i), segment.asSlice(offset));
        offset += PackedArray.bytes(slots, width(level, i));
      }
    }
    RangeMinima minima = new RangeMinima(segment, values);
    minima.fillTypes(types, worked);
    for (int level = 1; level < windows.length; level++) {
      minima.fillLevel(level, windows[level], worked);
    }
    return minima;
  }

  private void fillTypes(PackedArray.Builder out, LongConsumer worked) {
    long[] block = new long[BLOCK];
    for (long start = 0; start < length; start += BLOCK) {
      for (int i = 0; i < BLOCK; i++) {
        block[i] = start + i < length ? values.applyAsInt(start + i) : Integer.MAX_VALUE;
      }
      out.set(start >>> SHIFT, table.typeOf(block));
      if ((start + BLOCK) % REPORT == 0) {
        worked.accept(REPORT);
      }
    }
  }

  /** Joins the halves of each window, which the level below has. */
  private void fillLevel(int level, PackedArray.Builder[] out, LongConsumer worked) {
    long size = 1L << level;
    int step = level < SUPER_LEVEL ? 1 : SUPER;
    for (long block = 0, done = 1; block + size <= length >>> SHIFT; block += step, done++) {
      if (done % REPORT == 0) {
        worked.accept(2 * REPORT);
      }
      if (level < SUPER_LEVEL && (block & (SUPER - 1)) + size > SUPER) {
        continue;
      }
      long second = block + size / 2;
      long left = leftmostOf(level - 1, block);
      long right = leftmostOf(level - 1, second);
      int order = Integer.compare(values.applyAsInt(left), values.applyAsInt(right));
      long slot = slot(level, block);
      out[0].set(slot, ((order <= 0 ? left : right) >>> SHIFT) - block);
      if (hasMedians) {
        long count =
            (order <= 0 ? countOf(level - 1, block) : 0)
                + (order >= 0 ? countOf(level - 1, second) : 0);
        long median =
            order == 0
                ? select(level, block, count / 2)
                : medianOf(level - 1, order < 0 ? block : second);
        out[1].set(slot, median - (block << SHIFT));
        out[2].set(slot, count - 1);
      }
    }
  }

  /** Returns the minimum of a window that has {@code rank} others before it. */
  private long select(int level, long block, long rank) {
    for (; level > 0; level--) {
      long half = 1L << (level - 1);
      long inFirst = blocks[level].get(slot(level, block)) < half ? countOf(level - 1, block) : 0;
      if (rank >= inFirst) {
        rank -= inFirst;
        block += half;
      }
    }
    return (block << SHIFT) + Bits.select(minimaOf(block), (int) rank);
  }

  @Override
  public long length() {
    return length;
  }

  /** Tells whether {@link #pseudoMedian} may be called. */
  public boolean hasMedians() {
    return hasMedians;
  }

  @Override
  public MemorySegment segment() {
    return segment;
  }

  @Override
  public long leftmost(long from, long to) {
    return query(from, to, false);
  }

  /**
   * Returns a place of the minimum of {@code [from, to)}, which is not empty. Of its y places, at
   * least y / 16 are at or before this one, and as many at or after it. O(1).
   */
  public long pseudoMedian(long from, long to) {
    if (!hasMedians) {
      throw new IllegalStateException("these range minima were built without medians");
    }
    return query(from, to, true);
  }

  /** Goes through the range's pieces. For the median, the piece with the most minima wins. */
  private long query(long from, long to, boolean median) {
    Bounds.range("values", from, to, length);
    long best = -1;
    long bestCount = 0;
    long bestValue = Long.MAX_VALUE;
    long stop = 0;
    int level = 0;
    for (long at = from; at < to; ) {
      long block = at >>> SHIFT;
      long place;
      long count;
      if ((at & (BLOCK - 1)) != 0 || to - at < BLOCK) {
        long end = Math.min(to, (block + 1) << SHIFT);
        int minima = minimaIn(at, end);
        count = Integer.bitCount(minima);
        place =
            (block << SHIFT)
                + (median
                    ? Bits.select(minima, (int) count / 2)
                    : Integer.numberOfTrailingZeros(minima));
        at = end;
      } else {
        if (block < stop) {
          block = stop - (1L << level);
        } else {
          long last = to >>> SHIFT;
          boolean inSuperblock = (block & (SUPER - 1)) != 0 || last - block < SUPER;
          stop = inSuperblock ? Math.min(last, (block | (SUPER - 1)) + 1) : last & -SUPER;
          level = log(stop - block);
        }
        count = median ? countOf(level, block) : 0;
        place = median ? medianOf(level, block) : leftmostOf(level, block);
        at = (block + (1L << level)) << SHIFT;
      }
      if (best < 0 && at == to) {
        best = place;
      } else {
        long value = place == best ? bestValue : values.applyAsInt(place);
        if (value < bestValue || (median && value == bestValue && count > bestCount)) {
          best = place;
          bestValue = value;
          bestCount = count;
        }
      }
    }
    return Bounds.answer(best, from, to);
  }

  /**
   * Returns the first place from {@code from} on with a value below {@code bound}, or the length.
   * Reads O(log d) values for a place that is d away: aligned ranges double until one has such a
   * value, and that one is halved.
   */
  public long nextBelow(long from, int bound) {
    for (int shift = 0; from < length; from += 1L << shift++) {
      shift = Math.min(shift, Math.min(Long.numberOfTrailingZeros(from), log(length - from)));
      long found = aligned(from, shift);
      if (values.applyAsInt(found) < bound) {
        while (--shift >= 0 && found > from) {
          long first = aligned(from, shift);
          if (first == found || values.applyAsInt(first) < bound) {
            found = first;
          } else {
            from += 1L << shift;
          }
        }
        return from;
      }
    }
    return length;
  }

  /**
   * Returns the last place before {@code to} with a value below {@code bound}, or -1. It searches
   * as {@link #nextBelow} does.
   */
  public long previousBelow(long to, int bound) {
    for (int shift = 0; to > 0; to -= 1L << shift++) {
      shift = Math.min(shift, Long.numberOfTrailingZeros(to));
      long found = aligned(to - (1L << shift), shift);
      if (values.applyAsInt(found) < bound) {
        while (--shift >= 0 && found < to - 1) {
          long last = aligned(to - (1L << shift), shift);
          if (last == found || values.applyAsInt(last) < bound) {
            found = last;
          } else {
            to -= 1L << shift;
          }
        }
        return to - 1;
      }
    }
    return -1;
  }

  /** Returns the leftmost minimum of 2^shift values, whose start is a multiple of that. */
  private long aligned(long start, int shift) {
    if (shift >= SHIFT) {
      return leftmostOf(shift - SHIFT, start >>> SHIFT);
    }
    return shift == 0
        ? start
        : (start & -BLOCK) + Integer.numberOfTrailingZeros(minimaIn(start, start + (1L << shift)));
  }

  private long leftmostOf(int level, long block) {
    long holder = level == 0 ? block : block + blocks[level].get(slot(level, block));
    return (holder << SHIFT) + Integer.numberOfTrailingZeros(minimaOf(holder));
  }

  private long medianOf(int level, long block) {
    if (level > 0) {
      return (block << SHIFT) + medians[level].get(slot(level, block));
    }
    int minima = minimaOf(block);
    return (block << SHIFT) + Bits.select(minima, Integer.bitCount(minima) / 2);
  }

  private long countOf(int level, long block) {
    return level == 0
        ? Integer.bitCount(minimaOf(block))
        : counts[level].get(slot(level, block)) + 1;
  }

  private int minimaOf(long block) {
    return table.minima((int) types.get(block), 0, BLOCK - 1);
  }

  /** Marks the minima of a range that lies in one block. */
  private int minimaIn(long from, long to) {
    return table.minima(
        (int) types.get(from >>> SHIFT), (int) from & (BLOCK - 1), (int) (to - 1) & (BLOCK - 1));
  }

  private static long slot(int level, long block) {
    return Windows.slot(SUPER_LEVEL, level, block);
  }

  private static long slots(long length, int level) {
    return Windows.slots(SUPER_LEVEL, level, length >>> SHIFT);
  }

  private static int levels(long length) {
    return log(Math.max(1, length >> SHIFT));
  }

  private static int tables(boolean medians) {
    return medians ? 3 : 1;
  }

  /** A level's first table counts in blocks, the others in values. */
  private static int width(int level, int table) {
    return table == 0 ? level : level + SHIFT;
  }

  private static int typeWidth(boolean medians) {
    return PackedArray.widthOf(table(medians).count() - 1);
  }

  private static BlockTypes table(boolean medians) {
    return medians ? BlockTypes.WITH_TIES : BlockTypes.PLAIN;
  }
}
