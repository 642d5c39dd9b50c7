package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.LONG;
import static dev.suffixd.succinct.RankedBits.LINE_BITS;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * An array of mostly small integers from 0 to 2^31 - 1, as directly addressable codes (Brisaboa,
 * Ladra and Navarro). A value is cut into chunks from its lowest bit. Level k packs the k-th chunk
 * of each value that has one and marks those that go on, and a mark's rank is the index in the next
 * level. A read takes one step for each of the value's chunks, at most four.
 *
 * <p>Space: the least that any choice of widths gives. Format: a line with the number of levels (8
 * bytes); for each level a {@link PackedArray} padded to whole lines and, but for the last, {@link
 * RankedBits}.
 */
public final class DirectCodes {
  private static final int MAX_LEVELS = 4;
  private static final int REPORT = 1 << 18;

  /** Costs are in sixths of a bit, since a mark with its rank counts takes about seven sixths. */
  private static final int BIT_COST = 6;

  private static final int MARK_COST = 7;

  private final MemorySegment segment;
  private final PackedArray[] chunks;
  private final RankedBits[] marks;

  private DirectCodes(MemorySegment segment) {
    int last = (int) Objects.checkIndex(segment.get(LONG, 0) - 1, MAX_LEVELS);
    this.chunks = new PackedArray[last + 1];
    this.marks = new RankedBits[last];
    long offset = Bits.LINE;
    for (int level = 0; level <= last; level++) {
      chunks[level] = PackedArray.open(segment.asSlice(offset));
      offset += Bits.wholeLines(chunks[level].segment().byteSize());
      if (level < last) {
        marks[level] = RankedBits.open(segment.asSlice(offset));
        offset += marks[level].segment().byteSize();
      }
    }
    this.segment = segment.asSlice(0, offset);
  }

  /** Reads the array that starts {@code segment}. */
  public static DirectCodes open(MemorySegment segment) {
    return new DirectCodes(segment);
  }

  /**
   * Encodes {@code length} values in two passes.
   *
   * @param progress receives how many more values a pass has read
   */
  public static DirectCodes build(
      int length, IntUnaryOperator values, Arena arena, LongConsumer progress) {
    long[] reaching = countReaching(length, values, progress);
    int[] cuts = cheapestCuts(reaching, 0, MAX_LEVELS).cuts().stream().mapToInt(c -> c).toArray();
    int last = cuts.length - 2;
    long[] offsets = new long[2 * last + 3];
    offsets[0] = Bits.LINE;
    for (int level = 0; level <= last; level++) {
      long count = reaching[cuts[level]];
      long packed = Bits.wholeLines(PackedArray.bytes(count, cuts[level + 1] - cuts[level]));
      offsets[2 * level + 1] = offsets[2 * level] + packed;
      offsets[2 * level + 2] =
          offsets[2 * level + 1] + (level < last ? RankedBits.bytes(count) : 0);
    }
    MemorySegment segment = arena.allocate(offsets[2 * last + 2], Bits.LINE);
    segment.set(LONG, 0, last + 1);
    PackedArray.Builder[] chunks = new PackedArray.Builder[last + 1];
    RankedBits.Builder[] marks = new RankedBits.Builder[last];
    for (int level = 0; level <= last; level++) {
      long count = reaching[cuts[level]];
      int width = cuts[level + 1] - cuts[level];
      chunks[level] = new PackedArray.Builder(count, width, segment.asSlice(offsets[2 * level]));
      if (level < last) {
        marks[level] = new RankedBits.Builder(count, segment.asSlice(offsets[2 * level + 1]));
      }
    }
    long[] filled = new long[last + 1];
    for (int index = 0; index < length; index++) {
      long rest = values.applyAsInt(index);
      for (int level = 0; ; level++) {
        int width = cuts[level + 1] - cuts[level];
        long at = filled[level]++;
        chunks[level].set(at, rest & Bits.below(width));
        rest >>>= width;
        if (rest == 0) {
          break;
        }
        marks[level].set(at);
      }
      report(index, progress);
    }
    for (RankedBits.Builder level : marks) {
      level.build();
    }
    return new DirectCodes(segment);
  }

  /** Returns, for each bit up to the widest value's last, how many values need a chunk from it. */
  private static long[] countReaching(int length, IntUnaryOperator values, LongConsumer progress) {
    long[] reaching = new long[Integer.SIZE - 1];
    for (int index = 0; index < length; index++) {
      int value = values.applyAsInt(index);
      if (value < 0) {
        throw new IllegalArgumentException(value + " is negative");
      }
      reaching[PackedArray.widthOf(value | 1) - 1]++;
      report(index, progress);
    }
    int widest = 1;
    for (int bit = reaching.length - 1; bit > 0; bit--) {
      widest = reaching[bit] > 0 ? Math.max(widest, bit + 1) : widest;
      reaching[bit - 1] += reaching[bit];
    }
    return Arrays.copyOf(reaching, widest);
  }

  private static void report(int index, LongConsumer progress) {
    if (index % REPORT == REPORT - 1) {
      progress.accept(REPORT);
    }
  }

  /** The bit at which each level starts, and then the end of the last. */
  private record Plan(long cost, List<Integer> cuts) {}

  private static Plan cheapestCuts(long[] reaching, int from, int levels) {
    int end = reaching.length;
    Plan best = new Plan(reaching[from] * (end - from) * BIT_COST, List.of(from, end));
    for (int cut = from + 1; cut < end && levels > 1; cut++) {
      Plan rest = cheapestCuts(reaching, cut, levels - 1);
      long cost = reaching[from] * ((cut - from) * BIT_COST + MARK_COST) + rest.cost();
      if (cost < best.cost()) {
        best = new Plan(cost, Stream.concat(Stream.of(from), rest.cuts().stream()).toList());
      }
    }
    return best;
  }

  /** Returns the value at {@code 0 <= index < length()}. */
  public int get(long index) {
    long value = chunks[0].get(index);
    int shift = 0;
    for (int level = 0; level < marks.length && marks[level].get(index); level++) {
      index = marks[level].rank(index);
      shift += chunks[level].width();
      value |= chunks[level + 1].get(index) << shift;
    }
    return (int) value;
  }

  /**
   * Replaces each of the first {@code count} indexes by its value. It goes level by level, in loops
   * with no branch on what they load, so that the cache misses overlap.
   */
  public void get(int[] indexes, int count) {
    int[] at = Arrays.copyOf(indexes, count);
    int[] queries = new int[count];
    for (int i = 0; i < count; i++) {
      indexes[i] = (int) chunks[0].get(at[i]);
      queries[i] = i;
    }
    int shift = 0;
    for (int level = 0; level < marks.length && count > 0; level++) {
      count = keepMarked(marks[level], at, queries, count);
      shift += chunks[level].width();
      addChunks(chunks[level + 1], shift, at, queries, count, indexes);
    }
  }

  /** Keeps the values that go on, each with its index in the next level. */
  private static int keepMarked(RankedBits marks, int[] at, int[] queries, int count) {
    long[] words = new long[count];
    for (int i = 0; i < count; i++) {
      words[i] = marks.word(at[i] / LINE_BITS, at[i] % LINE_BITS >>> 6);
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      int index = at[i];
      at[kept] = index;
      queries[kept] = queries[i];
      kept += (int) (words[i] >>> index) & 1;
    }
    for (int i = 0; i < kept; i++) {
      at[i] = (int) marks.rank(at[i]);
    }
    return kept;
  }

  private static void addChunks(
      PackedArray chunks, int shift, int[] at, int[] queries, int count, int[] values) {
    for (int i = 0; i < count; i++) {
      values[queries[i]] |= (int) chunks.get(at[i]) << shift;
    }
  }

  /** Returns the number of values. */
  public long length() {
    return chunks[0].length();
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }
}
