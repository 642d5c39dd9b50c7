package dev.suffixd.succinct;

import static dev.suffixd.succinct.Bits.log;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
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
 * <p>{@link #buildNested} adds a type for the minima of every 8 blocks, and lets windows count in
 * such groups. That leaves an eighth of the windows, and a range may have two more pieces.
 *
 * <p>Space: 2n + o(n) bits, and with medians 2.54n + o(n), if blocks grow with log n. At these
 * fixed sizes, 100 million values take 3.3n bits, with medians 10.2n, and nested 3.4n. Format: the
 * length (8 bytes); 0, or 1 with medians, or 2 if also nested (8); the {@link PackedArray}s of the
 * blocks' and any groups' types; then for each level from 1 that of the blocks, and those of the
 * medians and the counts less 1 if any.
 */
public final class RangeMinima implements Minima {
  private static final int HEADER = 16;
  private static final int PLAIN = 0;
  private static final int MEDIANS = 1;
  private static final int NESTED = 2;
  private static final int SUPER_LEVEL = 5;
  private static final int SUPER = 1 << SUPER_LEVEL;
  private static final int REPORT = 1 << 16;

  private final MemorySegment segment;
  private final LongToIntFunction values;
  private final long length;
  private final boolean hasMedians;
  private final TypedBlocks types;

  /** The binary logarithm of the values in a window of level 0. */
  private final int unitShift;

  /** By level, from 1. */
  private final PackedArray[] blocks;

  private final PackedArray[] medians;
  private final PackedArray[] counts;

  private RangeMinima(MemorySegment segment, LongToIntFunction values) {
    this.values = values;
    this.length = segment.get(LONG, 0);
    int kind = (int) Objects.checkIndex(segment.get(LONG, 8), NESTED + 1);
    this.hasMedians = kind != PLAIN;
    this.types = new TypedBlocks(segment.asSlice(HEADER), hasMedians, kind == NESTED);
    this.unitShift = unitShift(kind);
    this.blocks = new PackedArray[levels(length, kind) + 1];
    this.medians = new PackedArray[blocks.length];
    this.counts = new PackedArray[blocks.length];
    long offset = windowsStart(length, kind);
    PackedArray[][] tables = {blocks, medians, counts};
    for (int level = 1; level < blocks.length; level++) {
      for (int i = 0; i < tables(kind); i++) {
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
    return bytes(length, medians ? MEDIANS : PLAIN);
  }

  private static long bytes(long length, int kind) {
    Bounds.size("values", length, Bounds.MAX_LENGTH);
    long bytes = windowsStart(length, kind);
    for (int level = 1; level <= levels(length, kind); level++) {
      for (int i = 0; i < tables(kind); i++) {
        bytes += PackedArray.bytes(slots(length, kind, level), width(kind, level, i));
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
    return build(length, values, medians ? MEDIANS : PLAIN, arena, worked);
  }

  private static RangeMinima build(
      long length, LongToIntFunction values, int kind, Arena arena, LongConsumer worked) {
    MemorySegment segment = arena.allocate(bytes(length, kind), Long.BYTES);
    segment.set(LONG, 0, length);
    segment.set(LONG, 8, kind);
    TypedBlocks.write(
        length, values, kind != PLAIN, kind == NESTED, segment.asSlice(HEADER), worked);
    long offset = windowsStart(length, kind);
    PackedArray.Builder[][] windows =
        new PackedArray.Builder[levels(length, kind) + 1][tables(kind)];
    for (int level = 1; level < windows.length; level++) {
      for (int i = 0; i < tables(kind); i++) {
        long slots = slots(length, kind, level);
        int width = width(kind, level, i);
        windows[level][i] = new PackedArray.Builder(slots, width, segment.asSlice(offset));
        offset += PackedArray.bytes(slots, width);
      }
    }
    RangeMinima minima = new RangeMinima(segment, values);
    for (int level = 1; level < windows.length; level++) {
      minima.fillLevel(level, windows[level], worked);
    }
    return minima;
  }

  /**
   * Builds the structure with medians in a third of the space. A query then reads up to 10 values,
   * and {@link #pseudoMedian} promises y / 20.
   */
  public static RangeMinima buildNested(
      long length, LongToIntFunction values, Arena arena, LongConsumer worked) {
    return build(length, values, NESTED, arena, worked);
  }

  /** Joins the halves of each window, which the level below has. */
  private void fillLevel(int level, PackedArray.Builder[] out, LongConsumer worked) {
    long size = 1L << level;
    int step = level < SUPER_LEVEL ? 1 : SUPER;
    for (long block = 0, done = 1; block + size <= length >>> unitShift; block += step, done++) {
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
      out[0].set(slot, ((order <= 0 ? left : right) >>> unitShift) - block);
      if (hasMedians) {
        long count =
            (order <= 0 ? countOf(level - 1, block) : 0)
                + (order >= 0 ? countOf(level - 1, second) : 0);
        long median =
            order == 0
                ? select(level, block, count / 2)
                : medianOf(level - 1, order < 0 ? block : second);
        out[1].set(slot, median - (block << unitShift));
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
    return (block << unitShift) + Bits.select(minimaOf(block), (int) rank);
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
      long block = at >>> unitShift;
      long place;
      long count;
      if (at != block << unitShift || (to - at) >>> unitShift == 0) {
        long end = types.pieceEnd(at, to);
        long minima = median ? types.minima(at, end) : 0;
        count = Long.bitCount(minima);
        place = median ? middle(block, minima) : types.leftmost(at, end);
        at = end;
      } else {
        if (block < stop) {
          block = stop - (1L << level);
        } else {
          long last = to >>> unitShift;
          boolean inSuperblock = (block & (SUPER - 1)) != 0 || last - block < SUPER;
          stop = inSuperblock ? Math.min(last, (block | (SUPER - 1)) + 1) : last & -SUPER;
          level = log(stop - block);
        }
        count = median ? countOf(level, block) : 0;
        place = median ? medianOf(level, block) : leftmostOf(level, block);
        at = (block + (1L << level)) << unitShift;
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
    if (shift >= unitShift) {
      return leftmostOf(shift - unitShift, start >>> unitShift);
    }
    return shift == 0 ? start : types.leftmost(start, start + (1L << shift));
  }

  private long leftmostOf(int level, long block) {
    long holder = level == 0 ? block : block + blocks[level].get(slot(level, block));
    return types.leftmost(holder << unitShift, (holder + 1) << unitShift);
  }

  private long medianOf(int level, long block) {
    return level == 0
        ? middle(block, minimaOf(block))
        : (block << unitShift) + medians[level].get(slot(level, block));
  }

  private long middle(long block, long minima) {
    return (block << unitShift) + Bits.select(minima, Long.bitCount(minima) / 2);
  }

  private long countOf(int level, long block) {
    return level == 0 ? Long.bitCount(minimaOf(block)) : counts[level].get(slot(level, block)) + 1;
  }

  private long minimaOf(long block) {
    return types.minima(block << unitShift, (block + 1) << unitShift);
  }

  private static long slot(int level, long block) {
    return Windows.slot(SUPER_LEVEL, level, block);
  }

  private static long slots(long length, int kind, int level) {
    return Windows.slots(SUPER_LEVEL, level, length >>> unitShift(kind));
  }

  private static long windowsStart(long length, int kind) {
    return HEADER + TypedBlocks.bytes(length, kind != PLAIN, kind == NESTED);
  }

  private static int levels(long length, int kind) {
    return log(Math.max(1, length >> unitShift(kind)));
  }

  private static int unitShift(int kind) {
    return TypedBlocks.shift(kind == NESTED);
  }

  private static int tables(int kind) {
    return kind == PLAIN ? 1 : 3;
  }

  /** A level's first table counts in blocks, the others in values. */
  private static int width(int kind, int level, int table) {
    return table == 0 ? level : level + unitShift(kind);
  }
}
