package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * Entropy-compressed bits with rank and select, after Raman, Raman and Rao (Ocker 2.4.3). Each
 * block of 63 bits is stored as its class and its number in that class, by {@link BlockCode}.
 *
 * <p>Time: a rank reads one record and one number; a select first searches a few records. Space:
 * the blocks' entropy and about 0.14 bits a bit. Format:
 *
 * <pre>
 * bits   = length(8) ones(8) numberBits(8) padding(40) record* group* hints hints numbers
 * record = the classes of 32 blocks (6 bits each), then the ones and the bits of numbers in its
 *          first 16 blocks (10 bits each), then those since its group began (22 bits each)
 * group  = the ones (8) and the bits of numbers (8) before every 1,024th record
 * hints  = the record of every 4,096th zero, or one, and then the last record (4 each)
 * </pre>
 */
final class CompressedBits implements Bitmap {
  private static final int BLOCK = BlockCode.BITS;
  private static final int CLASS_BITS = 6;
  private static final int HALF_BLOCKS = 16;
  private static final int RECORD_BLOCKS = 32;
  private static final int RECORD_BITS = RECORD_BLOCKS * BLOCK;
  private static final int RECORD_BYTES = 32;
  private static final int COUNTS = 24;
  private static final int GROUP_SHIFT = 10;
  private static final int HINT_SHIFT = 12;

  /** For two classes, their sum in the low 16 bits, and that of their widths above. */
  private static final int[] PAIRS = new int[1 << (2 * CLASS_BITS)];

  static {
    Arrays.setAll(
        PAIRS,
        pair ->
            (BlockCode.width(pair & 63) + BlockCode.width(pair >>> 6)) << 16
                | ((pair & 63) + (pair >>> 6)));
  }

  /** Where the parts start. */
  private record Offsets(long records, long groups, long zeroHints, long oneHints, long numbers) {
    static Offsets of(long length, long ones) {
      long records = length / RECORD_BITS + 1;
      long groups = recordOffset(records);
      long zeroHints = groups + ((records >>> GROUP_SHIFT) + 1) * 2 * Long.BYTES;
      long oneHints = zeroHints + hints(length - ones) * Integer.BYTES;
      return new Offsets(
          records, groups, zeroHints, oneHints, oneHints + hints(ones) * Integer.BYTES);
    }
  }

  private final MemorySegment segment;
  private final long length;
  private final long ones;
  private final Offsets offsets;
  private final long groups;
  private final RawBits numbers;

  /** Reads the bits that start {@code segment}. */
  CompressedBits(MemorySegment segment) {
    this.length = segment.get(LONG, 0);
    this.ones = segment.get(LONG, 8);
    this.offsets = Offsets.of(length, ones);
    this.groups = offsets.groups();
    long numberBits = segment.get(LONG, 16);
    this.segment = segment.asSlice(0, offsets.numbers() + RawBits.bytes(numberBits));
    this.numbers = new RawBits(this.segment.asSlice(offsets.numbers()), numberBits);
  }

  @Override
  public long rank(long position) {
    return decodeAt(Objects.checkIndex(position, length + 1)) >>> 1;
  }

  @Override
  public long bitAndRank(long position) {
    return decodeAt(Objects.checkIndex(position, length));
  }

  private long decodeAt(long position) {
    long block = position / BLOCK;
    int index = (int) (position - block * BLOCK);
    int blockOnes = classOf(block);
    int sums = sumsInHalf(block);
    long before = onesBefore(block, sums) << 1;
    return BlockCode.width(blockOnes) == 0
        ? before + ((index << 1 | 1) & -(blockOnes & 1))
        : before
            + BlockCode.bitAndRank(blockOnes, number(blockOnes, numberStart(block, sums)), index);
  }

  /** Adds up the classes before a block in its half of a record, as {@link #PAIRS} does two. */
  int sumsInHalf(long block) {
    int skipped = ((int) block & (HALF_BLOCKS - 1)) * CLASS_BITS;
    int second = -((int) block >>> 3 & 1);
    long classes = recordOffset(block >>> 5) + (block >>> 4 & 1) * 12;
    int inSecond = (skipped - 48) & second;
    return sum(segment.get(LONG, classes) & Bits.below(skipped - inSecond))
        + sum(segment.get(LONG, classes + 6) & Bits.below(inSecond));
  }

  /** Returns the ones before a block, given its {@link #sumsInHalf}. */
  long onesBefore(long block, int sums) {
    return onesBeforeHalf(block >>> 5, (int) block >>> 4 & 1) + (sums & 0xFFFF);
  }

  /** Returns where a block's number starts, given its {@link #sumsInHalf}. */
  long numberStart(long block, int sums) {
    return halfStart(block >>> 5, (int) block >>> 4 & 1) + (sums >>> 16);
  }

  long number(int blockOnes, long start) {
    return numbers.word(start) & Bits.below(BlockCode.width(blockOnes));
  }

  /** Adds up eight classes as {@link #PAIRS} does two. */
  private static int sum(long classes) {
    return PAIRS[(int) classes & 4095]
        + PAIRS[(int) (classes >>> 12) & 4095]
        + PAIRS[(int) (classes >>> 24) & 4095]
        + PAIRS[(int) (classes >>> 36) & 4095];
  }

  int classOf(long block) {
    int bit = ((int) block & (RECORD_BLOCKS - 1)) * CLASS_BITS;
    return segment.get(INT, recordOffset(block >>> 5) + (bit >>> 3)) >>> (bit & 7) & 63;
  }

  private long decode(int blockOnes, long start) {
    return BlockCode.width(blockOnes) == 0
        ? -(blockOnes & 1L) & BlockCode.FULL
        : BlockCode.decode(blockOnes, number(blockOnes, start));
  }

  private long onesBeforeHalf(long record, int half) {
    long counts = segment.get(LONG, recordOffset(record) + COUNTS);
    return segment.get(LONG, groupOffset(record))
        + (counts >>> 20 & Bits.below(22))
        + (counts & 1023 & -half);
  }

  private long halfStart(long record, int half) {
    long counts = segment.get(LONG, recordOffset(record) + COUNTS);
    return segment.get(LONG, groupOffset(record) + Long.BYTES)
        + (counts >>> 42)
        + (counts >>> 10 & 1023 & -half);
  }

  private long before(long record, int half, int bit) {
    return Bitmap.count(bit, (2 * record + half) * (RECORD_BITS / 2), onesBeforeHalf(record, half));
  }

  @Override
  public long select(long rank, int bit) {
    Objects.checkIndex(rank, Bitmap.count(bit, length, ones));
    long hint = hintOffset(rank >>> HINT_SHIFT, bit);
    long record = segment.get(INT, hint);
    for (long span = segment.get(INT, hint + Integer.BYTES) - record + 1; span > 1; ) {
      long step = span >>> 1;
      record += step & ~((rank - before(record + step, 0, bit)) >> 63);
      span -= step;
    }
    int half = (int) (~(rank - before(record, 1, bit)) >>> 63);
    long left = rank - before(record, half, bit);
    long start = halfStart(record, half);
    for (int block = half * HALF_BLOCKS; block < RECORD_BLOCKS; block++) {
      int blockOnes = classOf(record * RECORD_BLOCKS + block);
      long count = Bitmap.count(bit, BLOCK, blockOnes);
      if (left < count) {
        long matches = decode(blockOnes, start) ^ (bit - 1L);
        return (record * RECORD_BLOCKS + block) * BLOCK + Bits.select(matches, (int) left);
      }
      left -= count;
      start += BlockCode.width(blockOnes);
    }
    throw new IndexOutOfBoundsException("the counts do not match the classes");
  }

  /** Loads the first record that a select may search. */
  int touchSelect(long rank, int bit) {
    return segment.get(INT, recordOffset(segment.get(INT, hintOffset(rank >>> HINT_SHIFT, bit))));
  }

  /**
   * Loads the records, and then the first number of each half record, which is near the wanted one.
   */
  @Override
  public int touch(long[] positions, int count) {
    int sum = touchRecords(positions, count);
    for (int i = 0; i < count; i++) {
      long half = positions[i] / (RECORD_BITS / 2);
      sum += numbers.segment().get(INT, halfStart(half >>> 1, (int) half & 1) >>> 3);
    }
    return sum;
  }

  int touchRecords(long[] positions, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += segment.get(INT, recordOffset(positions[i] / RECORD_BITS));
    }
    return sum;
  }

  @Override
  public MemorySegment segment() {
    return segment;
  }

  private static long recordOffset(long record) {
    return Bits.LINE + record * RECORD_BYTES;
  }

  private long groupOffset(long record) {
    return groups + (record >>> GROUP_SHIFT) * 2 * Long.BYTES;
  }

  private long hintOffset(long hint, int bit) {
    return (bit == 0 ? offsets.zeroHints() : offsets.oneHints()) + hint * Integer.BYTES;
  }

  private static long hints(long count) {
    return Math.ceilDiv(count, 1 << HINT_SHIFT) + 1;
  }

  /** Compresses bits, and leaves {@code header} bytes before them in the result. */
  static MemorySegment write(RawBits raw, long header, Arena arena) {
    long ones = 0;
    long numberBits = 0;
    for (long start = 0; start < raw.length(); start += BLOCK) {
      int blockOnes = Long.bitCount(raw.word(start) & BlockCode.FULL);
      ones += blockOnes;
      numberBits += BlockCode.width(blockOnes);
    }
    long bytes = Offsets.of(raw.length(), ones).numbers() + RawBits.bytes(numberBits);
    MemorySegment out = arena.allocate(header + bytes, Bits.LINE);
    out.set(LONG, header, raw.length());
    out.set(LONG, header + 8, ones);
    out.set(LONG, header + 16, numberBits);
    CompressedBits bits = new CompressedBits(out.asSlice(header));
    bits.writeRecords(raw);
    bits.writeHints(0);
    bits.writeHints(1);
    return out;
  }

  private void writeRecords(RawBits raw) {
    RawBits fields = new RawBits(segment, groups * Byte.SIZE);
    long rank = 0;
    long written = 0;
    for (long record = 0; record < offsets.records(); record++) {
      if ((record & Bits.below(GROUP_SHIFT)) == 0) {
        segment.set(LONG, groupOffset(record), rank);
        segment.set(LONG, groupOffset(record) + Long.BYTES, written);
      }
      long first = recordOffset(record) * Byte.SIZE;
      for (int block = 0; block < RECORD_BLOCKS; block++) {
        if (block % HALF_BLOCKS == 0) {
          // A field that is still zero leaves the counts at the start of the group, or the record.
          long newOnes = rank - onesBeforeHalf(record, 0);
          long newBits = written - halfStart(record, 0);
          fields.put(
              first + COUNTS * Byte.SIZE,
              block == 0 ? newOnes << 20 | newBits << 42 : newOnes | newBits << 10);
        }
        long start = (record * RECORD_BLOCKS + block) * BLOCK;
        long bits = start < length ? raw.word(start) & BlockCode.FULL : 0;
        int blockOnes = Long.bitCount(bits);
        fields.put(first + (long) block * CLASS_BITS, blockOnes);
        numbers.put(written, BlockCode.encode(bits));
        rank += blockOnes;
        written += BlockCode.width(blockOnes);
      }
    }
  }

  private void writeHints(int bit) {
    long record = 0;
    for (long hint = 0; hint < hints(Bitmap.count(bit, length, ones)); hint++) {
      while (record + 1 < offsets.records() && before(record + 1, 0, bit) <= hint << HINT_SHIFT) {
        record++;
      }
      segment.set(INT, hintOffset(hint, bit), (int) record);
    }
  }
}
