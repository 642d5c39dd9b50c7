package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static dev.suffixd.succinct.RankedBits.LINE_BITS;
import static dev.suffixd.succinct.RankedBits.WORDS;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Rank and select on the leaves, "()", of {@link BalancedParentheses} (Ocker 2.6.1). There must be
 * fewer than 2^31. They are found in the parentheses' own words, each by its closing one.
 *
 * <p>Space: 1/14 bit a parenthesis and 1/8 bit a leaf. Format: the number of leaves (8 bytes); for
 * each line of the parentheses, twice the leaves before it plus the bit before it (4 bytes); the
 * line of every 256th leaf, and the last line (4 bytes each).
 */
public final class Leaves {
  private static final int HEADER = 8;
  private static final int HINT_SHIFT = 8;

  private final MemorySegment segment;
  private final BalancedParentheses parentheses;
  private final RankedBits bits;
  private final long count;
  private final long hints;
  private final long lastLine;

  private Leaves(MemorySegment segment, BalancedParentheses parentheses) {
    this.parentheses = parentheses;
    this.bits = parentheses.bits();
    this.count = segment.get(LONG, 0);
    this.lastLine = RankedBits.lines(bits.length()) - 1;
    this.hints = entryOffset(lastLine + 1);
    this.segment = segment.asSlice(0, bytes(bits, count));
  }

  /** Reads the structure that starts {@code segment} and was built for these parentheses. */
  public static Leaves open(MemorySegment segment, BalancedParentheses parentheses) {
    return new Leaves(segment, parentheses);
  }

  /** Indexes the leaves, in linear time. */
  public static Leaves build(BalancedParentheses parentheses, Arena arena) {
    RankedBits bits = parentheses.bits();
    long lines = RankedBits.lines(bits.length());
    long most = Math.min(bits.ones(), Integer.MAX_VALUE);
    MemorySegment segment = arena.allocate(bytes(bits, most), Long.BYTES);
    long count = 0;
    long carry = 0;
    long hint = 0;
    for (long line = 0; line < lines; line++) {
      segment.set(INT, entryOffset(line), (int) (count << 1 | carry));
      for (int index = 0; index < WORDS; index++) {
        long word = bits.word(line, index);
        count += Long.bitCount(ends(word, carry));
        carry = word >>> 63;
      }
      for (; hint << HINT_SHIFT < count; hint++) {
        segment.set(INT, entryOffset(lines + hint), (int) line);
      }
    }
    segment.set(INT, entryOffset(lines + hint), (int) (lines - 1));
    segment.set(LONG, 0, Objects.checkIndex(count, 1L << 31));
    return new Leaves(segment, parentheses);
  }

  /** Returns the number of leaves. */
  public long count() {
    return count;
  }

  /** Returns the leaves that close before {@code 0 <= position <= length}. O(1). */
  public long rank(long position) {
    long line = Objects.checkIndex(position, bits.length() + 1) / LINE_BITS;
    int last = (int) (position - line * LINE_BITS) >>> 6;
    long entry = entry(line);
    long rank = entry >>> 1;
    long carry = entry & 1;
    // Counts all words, with masks. A loop that stopped at the last word would end on a
    // mispredicted branch.
    for (int index = 0; index < WORDS; index++) {
      long word = bits.word(line, index);
      long mask = (index - last) >> 31 | (Bits.below(position) & (index - last - 1) >> 31);
      rank += Long.bitCount(ends(word, carry) & mask);
      carry = word >>> 63;
    }
    return rank;
  }

  /**
   * Returns {@link #rank} of a position, given where the leaf of some rank opens. That is quicker
   * if the two are near. The position must not be inside a leaf.
   */
  public long rankFrom(long leaf, long rank, long position) {
    long distance = Math.abs(position - leaf);
    if (distance >= Long.SIZE) {
      return rank(position);
    }
    long between = ends(parentheses.window(Math.min(leaf, position)), 0) & Bits.below(distance);
    return rank + Long.signum(position - leaf) * (long) Long.bitCount(between);
  }

  /**
   * Returns where the leaf with {@code 0 <= rank < count()} leaves before it opens. O(log d), where
   * d is the distance that the 256 leaves around it span.
   */
  public long select(long rank) {
    return selectInLine(rank, lineOf(rank, guess(rank)));
  }

  /** Replaces each of the first {@code count} ranks by its {@link #select}. The misses overlap. */
  public void select(long[] ranks, int count) {
    long[] lines = new long[count];
    long[] loaded = new long[count];
    for (int i = 0; i < count; i++) {
      lines[i] = guess(ranks[i]);
    }
    // Steps to the next line without a branch, which overlaps the misses and makes the check below
    // predictable.
    for (int i = 0; i < count; i++) {
      long line = lines[i];
      long next = Math.min(line + 1, lastLine);
      lines[i] =
          line
              + ((ranks[i] - (entry(line) >>> 1)) >> 63)
              + ((next - line) & ~((ranks[i] - (entry(next) >>> 1)) >> 63));
    }
    for (int i = 0; i < count; i++) {
      lines[i] = lineOf(ranks[i], lines[i]);
    }
    for (int i = 0; i < count; i++) {
      loaded[i] = bits.before(lines[i]);
    }
    for (int i = 0; i < count; i++) {
      ranks[i] = selectInLine(ranks[i], lines[i]);
    }
  }

  private long guess(long rank) {
    long around = hintsAround(rank);
    long ahead = ((around >> 32) - (int) around) * (rank & Bits.below(HINT_SHIFT));
    return (int) around + ((ahead + (1 << (HINT_SHIFT - 1))) >> HINT_SHIFT);
  }

  /** Returns the line of the hint before a leaf in the low half, and of the next in the high. */
  private long hintsAround(long rank) {
    long index = Objects.checkIndex(rank, count) >>> HINT_SHIFT;
    return segment.get(LONG, hints + index * Integer.BYTES);
  }

  private long lineOf(long rank, long line) {
    // The guess is nearly always right or next to it. Behind a branch, the processor loads its line
    // while it still waits for the counts.
    return entry(line) >>> 1 > rank || (line < lastLine && entry(line + 1) >>> 1 <= rank)
        ? bisect(rank, hintsAround(rank))
        : line;
  }

  private long selectInLine(long rank, long line) {
    long entry = entry(line);
    long left = rank - (entry >>> 1);
    long carry = entry & 1;
    for (int index = 0; index < WORDS; index++) {
      long word = bits.word(line, index);
      long ends = ends(word, carry);
      if (left < Long.bitCount(ends)) {
        return (line * WORDS + index) * Long.SIZE + Bits.select(ends, (int) left) - 1;
      }
      left -= Long.bitCount(ends);
      carry = word >>> 63;
    }
    throw new IndexOutOfBoundsException("the counts do not match the parentheses");
  }

  private long bisect(long rank, long around) {
    long line = (int) around;
    for (long size = (around >> 32) - line + 1; size > 1; ) {
      long half = size >>> 1;
      line += half & ~((rank - (entry(line + half) >>> 1)) >> 63);
      size -= half;
    }
    return line;
  }

  /**
   * Returns where the leaf opens that is {@code 0 <= later} leaves after the one at a position,
   * which has a rank. That is quicker than {@link #select} if the two are near.
   */
  public long selectFrom(long position, long rank, long later) {
    long found =
        later < Long.SIZE ? Long.expand(1L << later, ends(parentheses.window(position), 0)) : 0;
    return found != 0 ? position + Long.numberOfTrailingZeros(found) - 1 : select(rank + later);
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  /** Marks the closing parentheses of leaves, given the bit before the word. */
  static long ends(long word, long carry) {
    return ~word & (word << 1 | carry);
  }

  private long entry(long line) {
    return Integer.toUnsignedLong(segment.get(INT, entryOffset(line)));
  }

  private static long entryOffset(long index) {
    return HEADER + index * Integer.BYTES;
  }

  private static long bytes(RankedBits bits, long count) {
    return entryOffset(RankedBits.lines(bits.length()) + Math.ceilDiv(count, 1 << HINT_SHIFT) + 1);
  }
}
