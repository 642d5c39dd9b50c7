package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;

/**
 * The {@link BlockTypes} of an array, which answer short ranges without reading a value.
 *
 * <p>They may be nested: a <em>group</em> of 8 blocks then also has the type of its blocks' minima.
 * A <em>unit</em> is a group if there are groups, and otherwise a block. A <em>piece</em> is a
 * range that one type answers: a part of a block, or whole blocks of one group.
 *
 * <p>Format: a {@link PackedArray} of the blocks' types, and if they are nested one of the groups'.
 */
final class TypedBlocks {
  private static final int SHIFT = BlockTypes.SHIFT;
  private static final int BLOCK = BlockTypes.SIZE;
  private static final int LAST = BLOCK - 1;
  private static final int REPORT = 1 << 16;

  private final BlockTypes table;
  private final PackedArray blocks;
  private final PackedArray groups;
  private final int shift;

  TypedBlocks(MemorySegment segment, boolean ties, boolean nested) {
    this.table = table(ties);
    this.blocks = PackedArray.open(segment);
    this.groups = nested ? PackedArray.open(segment.asSlice(blocks.segment().byteSize())) : blocks;
    this.shift = shift(nested);
  }

  /** Returns the binary logarithm of a unit's values. */
  static int shift(boolean nested) {
    return nested ? 2 * SHIFT : SHIFT;
  }

  static long bytes(long length, boolean ties, boolean nested) {
    long blocks = Math.ceilDiv(length, BLOCK);
    return PackedArray.bytes(blocks, width(ties))
        + (nested ? PackedArray.bytes(Math.ceilDiv(blocks, BLOCK), width(ties)) : 0);
  }

  /** Writes the types to zeroed memory. */
  static void write(
      long length,
      LongToIntFunction values,
      boolean ties,
      boolean nested,
      MemorySegment out,
      LongConsumer worked) {
    writeTypes(length, values, ties, out, worked);
    if (nested) {
      TypedBlocks blocks = new TypedBlocks(out, ties, false);
      writeTypes(
          Math.ceilDiv(length, BLOCK),
          block -> values.applyAsInt(blocks.leftmost(block << SHIFT, (block + 1) << SHIFT)),
          ties,
          out.asSlice(bytes(length, ties, false)),
          worked);
    }
  }

  private static void writeTypes(
      long length, LongToIntFunction values, boolean ties, MemorySegment out, LongConsumer worked) {
    PackedArray.Builder types =
        new PackedArray.Builder(Math.ceilDiv(length, BLOCK), width(ties), out);
    long[] block = new long[BLOCK];
    for (long start = 0; start < length; start += BLOCK) {
      for (int i = 0; i < BLOCK; i++) {
        block[i] = start + i < length ? values.applyAsInt(start + i) : Integer.MAX_VALUE;
      }
      types.set(start >>> SHIFT, table(ties).typeOf(block));
      if ((start + BLOCK) % REPORT == 0) {
        worked.accept(REPORT);
      }
    }
  }

  /** Returns the end of the first piece of a range that does not start with a whole unit. */
  long pieceEnd(long from, long to) {
    return (from & LAST) != 0 || to - from < BLOCK
        ? Math.min(to, (from | LAST) + 1)
        : Math.min(to & -BLOCK, (from | Bits.below(shift)) + 1);
  }

  /** Returns the leftmost minimum of a piece. */
  long leftmost(long from, long to) {
    if (to - from > BLOCK) {
      from = firstOf(from, lowBlocks(from, to));
      to = from + BLOCK;
    }
    return (from & -BLOCK) + Integer.numberOfTrailingZeros(minima(blocks, from, to - 1));
  }

  /** Marks the minima of a piece, by their places in its unit. */
  long minima(long from, long to) {
    if (to - from <= BLOCK) {
      return (long) minima(blocks, from, to - 1) << (from & Bits.below(shift) & -BLOCK);
    }
    long marks = 0;
    for (int low = lowBlocks(from, to); low != 0; low &= low - 1) {
      long start = firstOf(from, low);
      marks |= minima(start, start + BLOCK);
    }
    return marks;
  }

  /** Returns the start of the first marked block, in the group of a place. */
  private long firstOf(long place, int marks) {
    return (place & -1L << shift) + ((long) Integer.numberOfTrailingZeros(marks) << SHIFT);
  }

  /** Marks those of some whole blocks of a group that have their minimum. */
  private int lowBlocks(long from, long to) {
    return minima(groups, from >>> SHIFT, (to - 1) >>> SHIFT);
  }

  private int minima(PackedArray types, long first, long last) {
    return table.minima((int) types.get(first >>> SHIFT), (int) first & LAST, (int) last & LAST);
  }

  private static int width(boolean ties) {
    return PackedArray.widthOf(table(ties).count() - 1);
  }

  private static BlockTypes table(boolean ties) {
    return ties ? BlockTypes.WITH_TIES : BlockTypes.PLAIN;
  }
}
