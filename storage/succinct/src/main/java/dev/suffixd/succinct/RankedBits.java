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
 * each); the lines; the line of every 1,024th one, then of every 1,024th zero (4 bytes each, and
 * each list ends with the last line). A line holds a word of counts, then 448 bits. From its lowest
 * bit, that word has the ones in the first 2, 4 and 6 words (9 bits each) and before the line.
 */
public final class RankedBits {
  private static final int WORDS = 7;
  private static final int LINE_BITS = WORDS * Long.SIZE;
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
    long inPairs = (counts << 9) >>> (9 * (inLine >>> 1)) & 511;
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

  /** Returns the position of the zero with {@code rank} zeros before it, as {@link #select}. */
  public long selectZero(long rank) {
    return select(Objects.checkIndex(rank, length - ones), zeroHints, -1);
  }

  /** Selects among the ones of the bits xor {@code invert}. */
  private long select(long rank, long hints, long invert) {
    long hint = hints + (rank >>> HINT_SHIFT) * Integer.BYTES;
    long line = segment.get(INT, hint);
    long last = segment.get(INT, hint + Integer.BYTES);
    while (line < last) {
      long middle = (line + last + 1) >>> 1;
      if (before(middle, invert) <= rank) {
        line = middle;
      } else {
        last = middle - 1;
      }
    }
    long left = rank - before(line, invert);
    for (long i = 0; i < WORDS; i++) {
      long word = segment.get(LONG, lineOffset(line) + (i + 1) * Long.BYTES) ^ invert;
      int count = Long.bitCount(word);
      if (left < count) {
        return (line * WORDS + i) * Long.SIZE + Bits.select(word, (int) left);
      }
      left -= count;
    }
    throw new IndexOutOfBoundsException("the counts do not match the bits");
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

  private static long lines(long length) {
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
        segment.set(INT, offset + hint * Integer.BYTES, (int) line);
      }
    }
  }
}
