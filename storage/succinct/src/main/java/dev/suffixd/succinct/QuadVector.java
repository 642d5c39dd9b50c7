package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rank over a sequence of base-4 digits, with one cache line and one population count per query.
 *
 * <p>Space: 8/3 + 1/64 bits a digit. Format: the length (8 bytes) padded to a line, the lines, then
 * for every 256th line the count of each digit before it (8 bytes each), then the hints for select.
 * A line holds 4 bytes of counts for each digit, then three blocks of 64 digits, each a word of
 * high bits and a word of low bits. From their lowest byte, the counts are those in the first
 * block, in the first two, and (2 bytes) since the last 256th line. The hints (4 bytes each) are
 * where each digit's list starts, then the lists: the line of every 2,048th occurrence, and the
 * last line.
 *
 * <p>The digits of a {@link BaseVector} have <em>holes</em>, which are stored as 0 and counted as
 * no digit. If a line has any, its counts of 0 have the bit {@link #HAS_HOLES}. Such digits answer
 * only select here.
 */
final class QuadVector implements Digits {
  static final int HAS_HOLES = 1 << 7;
  static final int GROUP_SHIFT = 8;

  private static final int BLOCKS = 3;
  private static final int BLOCK_BYTES = 16;
  private static final int HINT_SHIFT = 11;

  /** After this many guesses at a line, select halves what is left. */
  private static final int GUESSES = 3;

  private final MemorySegment whole;

  /** All but the first line. */
  private final MemorySegment segment;

  private final long lines;
  private final long groups;
  private final long hints;
  private final @Nullable EliasFano holes;

  /** Reads the digits that start {@code whole}. */
  QuadVector(MemorySegment whole, @Nullable EliasFano holes) {
    this.holes = holes;
    long length = whole.get(LONG, 0);
    this.whole = whole.asSlice(0, Bits.LINE + bytes(length));
    this.segment = this.whole.asSlice(Bits.LINE);
    this.lines = lines(length);
    this.groups = lines * Bits.LINE;
    this.hints = hintsOffset(lines);
  }

  private static long bytes(long length) {
    long lines = lines(length);
    return hintsOffset(lines)
        + (((lines * BLOCKS * Long.SIZE) >>> HINT_SHIFT) + 12) * Integer.BYTES;
  }

  private static long hintsOffset(long lines) {
    return lines * Bits.LINE + ((lines >>> GROUP_SHIFT) + 1) * 4 * Long.BYTES;
  }

  private static long lines(long length) {
    return length / (BLOCKS * Long.SIZE) + 1;
  }

  /** Divides the block's number by 3; exact below 2^31 blocks. */
  static long lineOf(long position) {
    return ((position >>> 6) * 0xAAAAAAABL) >>> 33;
  }

  static long blockOffset(long position, long line) {
    return ((position >>> 6) + line + 1) * BLOCK_BYTES;
  }

  @Override
  public MemorySegment segment() {
    return whole;
  }

  /** Returns, for each group of lines, the count of each digit before it. */
  int[] groupCounts() {
    return IntStream.range(0, (int) ((hints - groups) / Long.BYTES))
        .map(i -> (int) segment.get(LONG, groups + (long) i * Long.BYTES))
        .toArray();
  }

  MemorySegment lines() {
    return segment;
  }

  @Override
  public Batch batch(int capacity) {
    return new Lanes(capacity);
  }

  @Override
  public long rank(long position, int digit) {
    long line = lineOf(position);
    long offset = blockOffset(position, line);
    return rank(position, digit, line, segment.get(LONG, offset), segment.get(LONG, offset + 8));
  }

  @Override
  public long digitAndRank(long position) {
    long line = lineOf(position);
    long offset = blockOffset(position, line);
    long high = segment.get(LONG, offset);
    long low = segment.get(LONG, offset + 8);
    int digit = digit(high, low, position);
    return rank(position, digit, line, high, low) << 2 | digit;
  }

  @Override
  public void distribute(long position, int count, int[] from, int at, int[] to, int[] next) {
    for (long end = position + count; position < end; ) {
      long offset = blockOffset(position, lineOf(position));
      long high = segment.get(LONG, offset) >>> position;
      long low = segment.get(LONG, offset + 8) >>> position;
      int part = (int) Math.min(end - position, Long.SIZE - (position & 63));
      for (int digit = 0; digit < 4; digit++) {
        int target = next[digit];
        for (long left = equal(high, low, digit) & -1L >>> -part; left != 0; left &= left - 1) {
          to[target++] = from[at + Long.numberOfTrailingZeros(left)];
        }
        next[digit] = target;
      }
      position += part;
      at += part;
    }
  }

  private long rank(long position, int digit, long line, long high, long low) {
    return beforeBlock(position, digit, line)
        + Long.bitCount(equal(high, low, digit) & Bits.below(position));
  }

  private long beforeBlock(long position, int digit, long line) {
    int counts = segment.get(INT, line * Bits.LINE + (long) digit * Integer.BYTES);
    long group = segment.get(LONG, groupOffset(line, digit));
    int block = (int) ((position >>> 6) - line * BLOCKS);
    return group + (counts >>> 16) + inEarlierBlocks(counts, block);
  }

  /**
   * Between two hints it interpolates, which mostly reads one or two lines, and at worst a
   * logarithmic number.
   */
  @Override
  public long select(long rank, int digit) {
    long hint = hint(digit) + (rank >>> HINT_SHIFT);
    long first = hint(hint);
    long last = hint(hint + 1);
    long firstRank = rank & -(1L << HINT_SHIFT);
    long endRank = firstRank + (1L << HINT_SHIFT);
    long line = first + (((rank - firstRank) * (last - first + 1)) >>> HINT_SHIFT);
    for (int probes = 1; first <= last; probes++) {
      int counts = segment.get(INT, line * Bits.LINE + (long) digit * Integer.BYTES);
      long before = segment.get(LONG, groupOffset(line, digit)) + (counts >>> 16);
      long after = before + (counts >>> 8 & 255) + Long.bitCount(matches(line, 2, digit, counts));
      if (rank < before) {
        last = line - 1;
        endRank = before;
      } else if (rank >= after) {
        first = line + 1;
        firstRank = after;
      } else {
        return selectInLine(line, counts, (int) (rank - before), digit);
      }
      long span = last - first + 1;
      line =
          first + (probes < GUESSES ? (rank - firstRank) * span / (endRank - firstRank) : span / 2);
    }
    throw new IndexOutOfBoundsException("the counts do not match the digits");
  }

  @Override
  public int touchSelect(long rank, int digit) {
    long hint = hint(digit) + (rank >>> HINT_SHIFT);
    long first = hint(hint);
    long ahead = (rank & Bits.below(HINT_SHIFT)) * (hint(hint + 1) - first + 1);
    return segment.get(INT, (first + (ahead >>> HINT_SHIFT)) * Bits.LINE);
  }

  private long selectInLine(long line, int stored, int rank, int digit) {
    int counts = stored & ~HAS_HOLES;
    int block = (((counts & 255) - rank - 1) >>> 31) + (((counts >>> 8 & 255) - rank - 1) >>> 31);
    int before = inEarlierBlocks(counts, block);
    return (line * BLOCKS + block) * Long.SIZE
        + Bits.select(matches(line, block, digit, stored), rank - before);
  }

  /** Returns where a block has a digit, given the line's counts of that digit. */
  private long matches(long line, long block, int digit, int counts) {
    long offset = line * Bits.LINE + (block + 1) * BLOCK_BYTES;
    long matches = equal(segment.get(LONG, offset), segment.get(LONG, offset + 8), digit);
    return (counts & HAS_HOLES) == 0
        ? matches
        : matches & ~holesFrom((line * BLOCKS + block) * Long.SIZE);
  }

  private long holesFrom(long position) {
    EliasFano all = Objects.requireNonNull(holes);
    long word = 0;
    for (long hole = all.rank(position), end = all.rank(position + Long.SIZE); hole < end; hole++) {
      word |= 1L << all.get(hole);
    }
    return word;
  }

  private long hint(long index) {
    return segment.get(INT, hints + index * Integer.BYTES);
  }

  private long groupOffset(long line, int digit) {
    return groups + ((line >>> GROUP_SHIFT) * 4 + digit) * Long.BYTES;
  }

  static int digit(long high, long low, long position) {
    return (int) ((high >>> position & 1) << 1 | (low >>> position & 1));
  }

  /** Returns how often a digit occurs in its line before a block, given counts with no flag. */
  static int inEarlierBlocks(int counts, int block) {
    return (counts << 8) >>> (block << 3) & 255;
  }

  static long equal(long high, long low, int digit) {
    return (high ^ ((digit >>> 1) - 1L)) & (low ^ ((digit & 1) - 1L));
  }

  /**
   * Stores as many digits as there are low bits, and leaves {@code header} bytes before them in the
   * result.
   */
  static MemorySegment write(
      RawBits high, RawBits low, @Nullable EliasFano holes, long header, Arena arena) {
    MemorySegment out = arena.allocate(header + Bits.LINE + bytes(low.length()), Bits.LINE);
    out.set(LONG, header, low.length());
    QuadVector digits = new QuadVector(out.asSlice(header), holes);
    for (long hole = 0; holes != null && hole < holes.length(); hole++) {
      digits.segment.set(INT, lineOf(holes.get(hole)) * Bits.LINE, HAS_HOLES);
    }
    for (long position = 0; position < low.length(); position += Long.SIZE) {
      long offset = blockOffset(position, lineOf(position));
      digits.segment.set(LONG, offset, high.word(position));
      digits.segment.set(LONG, offset + 8, low.word(position));
    }
    digits.writeCounts();
    return out;
  }

  private void writeCounts() {
    long[] total = new long[4];
    for (long line = 0; line < lines; line++) {
      for (int digit = 0; digit < 4; digit++) {
        if ((line & Bits.below(GROUP_SHIFT)) == 0) {
          segment.set(LONG, groupOffset(line, digit), total[digit]);
        }
        int inGroup = (int) (total[digit] - segment.get(LONG, groupOffset(line, digit)));
        long offset = line * Bits.LINE + (long) digit * Integer.BYTES;
        int flag = segment.get(INT, offset);
        int one = Long.bitCount(matches(line, 0, digit, flag));
        int two = one + Long.bitCount(matches(line, 1, digit, flag));
        segment.set(INT, offset, inGroup << 16 | two << 8 | one | flag);
        total[digit] += two + Long.bitCount(matches(line, 2, digit, flag));
      }
    }
    writeHints(total);
  }

  private void writeHints(long[] total) {
    long next = 4;
    for (int digit = 0; digit < 4; digit++) {
      segment.set(INT, hints + (long) digit * Integer.BYTES, (int) next);
      long line = 0;
      for (long rank = 0; rank < total[digit]; rank += 1L << HINT_SHIFT) {
        while (line + 1 < lines && rank((line + 1) * BLOCKS * Long.SIZE, digit) <= rank) {
          line++;
        }
        segment.set(INT, hints + next++ * Integer.BYTES, (int) line);
      }
      segment.set(INT, hints + next++ * Integer.BYTES, (int) (lines - 1));
    }
  }

  /**
   * The first pass only loads each query's cache line, which is the only way to prefetch in Java.
   * The second pass computes the ranks.
   */
  private final class Lanes implements Batch {
    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading passes.
    private int loaded;

    /** The ranges that end in another block than they start in. */
    private final int[] wide;

    private final long[] ends;

    Lanes(int capacity) {
      wide = new int[capacity];
      ends = new long[capacity];
    }

    /** After a few steps of a search most ranges lie in one block, and take one rank. */
    @Override
    public void ranks(long[] lows, long[] highs, int[] codes, int count) {
      int others = findWide(lows, highs, count);
      load(lows, count);
      load(ends, others);
      rankNarrow(lows, highs, codes, count);
      for (int i = 0; i < others; i++) {
        highs[wide[i]] = rank(ends[i], codes[wide[i]] & 3);
      }
    }

    private int findWide(long[] lows, long[] highs, int count) {
      int others = 0;
      for (int i = 0; i < count; i++) {
        wide[others] = i;
        ends[others] = highs[i];
        others += (int) (-((lows[i] ^ highs[i]) >>> 6) >>> 63);
      }
      return others;
    }

    private void rankNarrow(long[] lows, long[] highs, int[] codes, int count) {
      for (int i = 0; i < count; i++) {
        long position = lows[i];
        int digit = codes[i] & 3;
        long line = lineOf(position);
        long offset = blockOffset(position, line);
        long matches = equal(segment.get(LONG, offset), segment.get(LONG, offset + 8), digit);
        long before = beforeBlock(position, digit, line);
        lows[i] = before + Long.bitCount(matches & Bits.below(position));
        highs[i] = before + Long.bitCount(matches & Bits.below(highs[i]));
      }
    }

    @Override
    public void digitsAndRanks(long[] positions, int count) {
      load(positions, count);
      for (int i = 0; i < count; i++) {
        positions[i] = digitAndRank(positions[i]);
      }
    }

    private void load(long[] positions, int count) {
      int sum = 0;
      for (int i = 0; i < count; i++) {
        sum += segment.get(INT, lineOf(positions[i]) * Bits.LINE);
      }
      loaded = sum;
    }
  }
}
