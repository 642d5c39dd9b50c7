package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Rank and select over a fixed sequence of fewer than 2^37 bits, one cache line per rank.
 *
 * <p>Space: n + n/7 + n/32 bits. Format: a line with the length and the number of ones (8 bytes
 * each); the lines; the word of every 1,024th one, then of every 1,024th zero (4 bytes each, and
 * each list ends with the last word). A line holds a word of counts, then 448 bits. From its lowest
 * bit, that word has the ones in the first 2, 4 and 6 words (9 bits each) and before the line.
 */
public final class RankedBits {
  static final int WORDS = 7;
  static final int LINE_BITS = WORDS * Long.SIZE;
  private static final int BEFORE_SHIFT = 27;
  private static final int HINT_SHIFT = 10;

  private final MemorySegment segment;
  private final long length;
  private final long ones;
  private final long oneHints;
  private final long zeroHints;

  private RankedBits(MemorySegment segment) {
    this.length = segment.get(LONG, 0);
    this.ones = segment.get(LONG, 8);
    this.segment = segment.asSlice(0, bytes(length));
    this.oneHints = lineOffset(lines(length));
    this.zeroHints = oneHints + hints(ones) * Integer.BYTES;
  }

  /** Reads the bits that start {@code segment}. */
  public static RankedBits open(MemorySegment segment) {
    return new RankedBits(segment);
  }

  /** Starts a sequence of {@code length} zeros. */
  public static Builder builder(long length, Arena arena) {
    return new Builder(length, arena.allocate(bytes(length), Bits.LINE));
  }

  /** Returns the size of a sequence of {@code length} bits. */
  public static long bytes(long length) {
    return Bits.wholeLines(lineOffset(lines(length)) + (hints(length) + 2) * Integer.BYTES);
  }

  /** Returns the bit at {@code 0 <= position < length()}. O(1). */
  public boolean get(long position) {
    Objects.checkIndex(position, length);
    return (segment.get(LONG, wordOffset(position >>> 6)) >>> position & 1) != 0;
  }

  /** Returns the ones in {@code [0, position)}, for {@code 0 <= position <= length()}. O(1). */
  public long rank(long position) {
    long word = Objects.checkIndex(position, length + 1) >>> 6;
    long line = word / WORDS;
    long inLine = word - line * WORDS;
    long offset = lineOffset(line);
    long counts = segment.get(LONG, offset);
    long inPairs = inPairs(counts, inLine >>> 1);
    long previous = segment.get(LONG, offset + inLine * Long.BYTES) & -(inLine & 1);
    long own = segment.get(LONG, offset + (inLine + 1) * Long.BYTES) & Bits.below(position);
    return (counts >>> BEFORE_SHIFT) + inPairs + Long.bitCount(previous) + Long.bitCount(own);
  }

  /**
   * Returns the position of the one with {@code 0 <= rank < ones()} ones before it. O(log d), where
   * d is the distance that the 1,024 ones around it span.
   */
  public long select(long rank) {
    return select(Objects.checkIndex(rank, ones), oneHints, 0);
  }

  /** Replaces each of the first {@code count} ranks by its {@link #select}. The misses overlap. */
  public void select(long[] ranks, int count) {
    long[] lines = new long[count];
    for (int i = 0; i < count; i++) {
      long around = segment.get(LONG, oneHints + (ranks[i] >>> HINT_SHIFT) * Integer.BYTES);
      long firstWord = (int) around;
      lines[i] = guess(ranks[i], firstWord, around >> Integer.SIZE);
    }
    for (int i = 0; i < count; i++) {
      lines[i] = before(lines[i]); // Only loads the line.
    }
    for (int i = 0; i < count; i++) {
      ranks[i] = select(ranks[i]);
    }
  }

  /** Where the density is even this line is right, and select reads no other. */
  private static long guess(long rank, long firstWord, long lastWord) {
    long ahead = (lastWord - firstWord) * (rank & Bits.below(HINT_SHIFT));
    return (firstWord + ((ahead + (1 << (HINT_SHIFT - 1))) >> HINT_SHIFT)) / WORDS;
  }

  /** Returns the position of the zero with {@code rank} zeros before it, as {@link #select}. */
  public long selectZero(long rank) {
    return select(Objects.checkIndex(rank, length - ones), zeroHints, -1);
  }

  /** Selects among the ones of the bits xor {@code invert}. */
  private long select(long rank, long hints, long invert) {
    long around = segment.get(LONG, hints + (rank >>> HINT_SHIFT) * Integer.BYTES);
    long firstWord = (int) around;
    long lastWord = around >> Integer.SIZE;
    long line = guess(rank, firstWord, lastWord);
    long first = firstWord / WORDS;
    long last = lastWord / WORDS;
    for (boolean guess = true; first <= last; guess = false) {
      long left = rank - before(line, invert);
      if (left < 0) {
        last = line - 1;
        line = guess ? last : (first + last) >> 1;
        continue;
      }
      long position = selectInLine(line, left, invert);
      if (position >= 0) {
        return position;
      }
      first = line + 1;
      line = guess ? first : (first + last) >> 1;
    }
    throw new IndexOutOfBoundsException("the counts do not match the bits");
  }

  /**
   * Returns -1 if the line has too few. Finds the word without a branch, as none is predictable.
   */
  private long selectInLine(long line, long rank, long invert) {
    long offset = lineOffset(line);
    long counts = segment.get(LONG, offset);
    if (invert != 0) {
      counts = (128L | 256L << 9 | 384L << 18) - (counts & Bits.below(BEFORE_SHIFT));
    }
    long pair =
        3
            + ((rank - inPairs(counts, 1)) >> 63)
            + ((rank - inPairs(counts, 2)) >> 63)
            + ((rank - inPairs(counts, 3)) >> 63);
    long left = rank - inPairs(counts, pair);
    long inFirst = Long.bitCount(segment.get(LONG, offset + (2 * pair + 1) * Long.BYTES) ^ invert);
    long second = (inFirst - 1 - left) >> 63 & (pair - 3) >> 63;
    long index = 2 * pair - second;
    left -= inFirst & second;
    long word = segment.get(LONG, offset + (index + 1) * Long.BYTES) ^ invert;
    return left < Long.bitCount(word)
        ? (line * WORDS + index) * Long.SIZE + Bits.select(word, (int) left)
        : -1;
  }

  /** Returns the ones in a line's first {@code 2 * pairs} words. */
  private static long inPairs(long counts, long pairs) {
    return (counts << 9) >>> (9 * pairs) & 511;
  }

  /** Returns 64 of a line's bits, which are zeros past the end. */
  long word(long line, int index) {
    return segment.get(LONG, lineOffset(line) + (index + 1L) * Long.BYTES);
  }

  /** Returns the ones before a line. */
  long before(long line) {
    return before(line, 0);
  }

  private long before(long line, long invert) {
    long count = segment.get(LONG, lineOffset(line)) >>> BEFORE_SHIFT;
    return invert == 0 ? count : line * LINE_BITS - count;
  }

  /** Returns the number of bits. */
  public long length() {
    return length;
  }

  /** Returns the number of ones. */
  public long ones() {
    return ones;
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  /** Starts a sequence with the same bits. */
  public Builder toBuilder(Arena arena) {
    return new Builder(length, arena.allocate(segment.byteSize(), Bits.LINE).copyFrom(segment));
  }

  static long lines(long length) {
    return length / LINE_BITS + 1;
  }

  private static long hints(long count) {
    return Math.ceilDiv(count, 1 << HINT_SHIFT) + 1;
  }

  private static long lineOffset(long line) {
    return (line + 1) * Bits.LINE;
  }

  private static long wordOffset(long word) {
    return Bits.LINE + (word + word / WORDS + 1) * Long.BYTES;
  }

  /** Fills a sequence, in any order. */
  public static final class Builder {
    private final long length;
    private final MemorySegment segment;

    /** Takes memory of {@code bytes(length)}, whose bits are the starting ones. */
    Builder(long length, MemorySegment segment) {
      this.length = Objects.checkIndex(length, 1L << (Long.SIZE - BEFORE_SHIFT));
      this.segment = segment;
    }

    /** Inverts the bit at {@code position}. */
    public void flip(long position) {
      flipWord(Objects.checkIndex(position, length) >>> 6, 1L << position);
    }

    /** Makes the bit at {@code position} a one. */
    public void set(long position) {
      long offset = wordOffset(Objects.checkIndex(position, length) >>> 6);
      segment.set(LONG, offset, segment.get(LONG, offset) | 1L << position);
    }

    /** Makes the bits at {@code positions[0, count)} ones. It is fastest if they increase. */
    public void set(long[] positions, int count) {
      for (int i = 0; i < count; ) {
        long word = positions[i] >>> 6;
        long bits = 0;
        for (; i < count && positions[i] >>> 6 == word; i++) {
          bits |= 1L << Objects.checkIndex(positions[i], length);
        }
        segment.set(LONG, wordOffset(word), segment.get(LONG, wordOffset(word)) | bits);
      }
    }

    /** Inverts every bit. */
    public void flipAll() {
      for (long word = 0; word < length >>> 6; word++) {
        flipWord(word, -1);
      }
      flipWord(length >>> 6, Bits.below(length));
    }

    private void flipWord(long word, long bits) {
      long offset = wordOffset(word);
      segment.set(LONG, offset, segment.get(LONG, offset) ^ bits);
    }

    /** Returns the sequence. The builder must not be used again. */
    public RankedBits build() {
      long ones = 0;
      for (long line = 0; line < lines(length); line++) {
        long counts = ones << BEFORE_SHIFT;
        long inLine = 0;
        for (long i = 1; i <= WORDS; i++) {
          inLine += Long.bitCount(segment.get(LONG, lineOffset(line) + i * Long.BYTES));
          counts |= i % 2 == 0 ? inLine << (9 * (i / 2 - 1)) : 0;
        }
        segment.set(LONG, lineOffset(line), counts);
        ones += inLine;
      }
      segment.set(LONG, 0, length);
      segment.set(LONG, 8, ones);
      RankedBits bits = new RankedBits(segment);
      writeHints(bits, bits.oneHints, ones, 0);
      writeHints(bits, bits.zeroHints, length - ones, -1);
      return bits;
    }

    private void writeHints(RankedBits bits, long offset, long count, long invert) {
      long last = lines(length) - 1;
      long line = 0;
      for (long hint = 0; hint < hints(count); hint++) {
        while (line < last && bits.before(line + 1, invert) <= hint << HINT_SHIFT) {
          line++;
        }
        long rank = hint << HINT_SHIFT;
        long position =
            rank < count
                ? bits.selectInLine(line, rank - bits.before(line, invert), invert)
                : length;
        segment.set(INT, offset + hint * Integer.BYTES, (int) (position >>> 6));
      }
    }
  }
}
