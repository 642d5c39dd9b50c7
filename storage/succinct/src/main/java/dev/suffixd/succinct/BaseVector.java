package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * A sequence in which four symbols make up nearly everything, as in DNA. A query for one of those
 * <em>bases</em> reads one cache line. The other symbols are <em>rare</em>, and are kept outside
 * the lines, where each leaves a hole.
 *
 * <p>Space: 2.7 bits a symbol, and a few more for each rare one. Format: the size of the alphabet,
 * the symbol of each digit, and each symbol's frequency (4 bytes each); the rare symbols' positions
 * as {@link EliasFano}; those symbols as a {@link WaveletTree}; and a {@link QuadVector} with
 * holes. Each of the four parts starts at a cache line.
 */
public final class BaseVector implements Wavelet, RangeSplitter.Source {
  static final int BASES = 4;

  /** The digit of a rare symbol. */
  static final int RARE = -1;

  /** With more rare symbols than one in so many, a {@link WaveletTree} is smaller. */
  private static final int RARE_SHARE = 16;

  final QuadVector quads;
  final int[] digitOf;
  final int[] symbolOf = new int[BASES];

  /** For each group of lines and each digit, the first place. That is a byte for 3,072 symbols. */
  final int[] groups;

  private final MemorySegment segment;
  private final MemorySegment lines;
  private final Places places;
  private final EliasFano holes;
  private final WaveletTree rare;

  private BaseVector(MemorySegment segment) {
    int[] frequencies =
        new int[Objects.checkIndex(segment.get(INT, 0), WaveletTree.MAX_ALPHABET + 1)];
    MemorySegment.copy(segment, INT, Integer.BYTES, symbolOf, 0, BASES);
    MemorySegment.copy(
        segment, INT, (1L + BASES) * Integer.BYTES, frequencies, 0, frequencies.length);
    this.places = new Places(frequencies);
    this.digitOf = digits(symbolOf, frequencies.length);
    long at = headerBytes(frequencies.length);
    this.holes = EliasFano.open(segment.asSlice(at));
    at += Bits.wholeLines(holes.segment().byteSize());
    this.rare = WaveletTree.open(segment.asSlice(at));
    at += Bits.wholeLines(rare.segment().byteSize());
    this.quads = new QuadVector(segment.asSlice(at), holes);
    this.lines = quads.lines();
    this.groups = quads.groupCounts();
    Arrays.setAll(groups, i -> groups[i] + places.smaller(symbolOf[i % BASES]));
    this.segment = segment.asSlice(0, at + quads.segment().byteSize());
  }

  /** Reads the sequence that starts {@code segment}. */
  public static BaseVector open(MemorySegment segment) {
    return new BaseVector(segment);
  }

  /** Tells whether a sequence has four bases, and few enough other symbols. */
  public static boolean suits(int[] frequencies) {
    int[] sorted = Arrays.stream(frequencies).filter(count -> count > 0).sorted().toArray();
    return sorted.length >= BASES
        && Arrays.stream(sorted, 0, sorted.length - BASES).sum()
            <= Arrays.stream(sorted).sum() / RARE_SHARE;
  }

  /**
   * Starts a sequence in which symbol s will occur exactly {@code frequencies[s]} times. The
   * alphabet has at least four symbols.
   */
  public static Builder builder(int[] frequencies, Arena arena) {
    return new BaseVectorBuilder(frequencies, arena);
  }

  static long headerBytes(int alphabet) {
    return Bits.wholeLines((1L + BASES + alphabet) * Integer.BYTES);
  }

  static int[] digits(int[] bases, int alphabet) {
    int[] digits = new int[alphabet];
    Arrays.fill(digits, RARE);
    for (int digit = 0; digit < BASES; digit++) {
      digits[bases[digit]] = digit;
    }
    return digits;
  }

  @Override
  public int length() {
    return places.length();
  }

  @Override
  public int smaller(int symbol) {
    return places.smaller(symbol);
  }

  @Override
  public long places(int symbol, int from, int to) {
    int digit = digitOf[symbol];
    if (digit == RARE) {
      return rarePlaces(symbol, from, to);
    }
    return (long) place(digit, from) << 32 | place(digit, to);
  }

  private long rarePlaces(int symbol, int from, int to) {
    long shift = (long) places.smaller(symbol) - rare.smaller(symbol);
    return rare.places(symbol, (int) holes.rank(from), (int) holes.rank(to))
        + (shift << 32 | shift);
  }

  int place(int digit, int position) {
    long line = QuadVector.lineOf(position);
    long offset = QuadVector.blockOffset(position, line);
    int counts = lines.get(INT, line * Bits.LINE + (long) digit * Integer.BYTES);
    long matches = QuadVector.equal(lines.get(LONG, offset), lines.get(LONG, offset + 8), digit);
    int place =
        beforeBlock(groups, digit, line, offset, counts & ~QuadVector.HAS_HOLES)
            + Long.bitCount(matches & Bits.below(position));
    return (counts & QuadVector.HAS_HOLES) == 0 ? place : place - holesInBlock(position);
  }

  /** Returns a digit's first place in the block at an offset, given counts without their flag. */
  static int beforeBlock(int[] groups, int digit, long line, long offset, int counts) {
    int block = (int) (offset >>> 4 & 3) - 1;
    return groups[(int) (line >>> QuadVector.GROUP_SHIFT) * BASES + digit]
        + (counts >>> 16)
        + QuadVector.inEarlierBlocks(counts, block);
  }

  private int holesInBlock(int before) {
    return (int) (holes.rank(before) - holes.rank(before & -Long.SIZE));
  }

  @Override
  public long symbolAndPlace(int position) {
    long line = QuadVector.lineOf(position);
    long offset = QuadVector.blockOffset(position, line);
    long high = lines.get(LONG, offset);
    long low = lines.get(LONG, offset + 8);
    int digit = QuadVector.digit(high, low, position);
    int counts = lines.get(INT, line * Bits.LINE + (long) digit * Integer.BYTES);
    if ((counts & QuadVector.HAS_HOLES) != 0) {
      return nearHoles(position);
    }
    int inBlock = Long.bitCount(QuadVector.equal(high, low, digit) & Bits.below(position));
    return (long) symbolOf[digit] << 32
        | (beforeBlock(groups, digit, line, offset, counts) + inBlock);
  }

  /** A hole looks like the digit 0. */
  private long nearHoles(int position) {
    int hole = (int) holes.rank(position);
    if (hole == holes.length() || holes.get(hole) != position) {
      return (long) symbolOf[0] << 32 | place(0, position);
    }
    long found = rare.symbolAndPlace(hole);
    int symbol = (int) (found >>> 32);
    return found + places.smaller(symbol) - rare.smaller(symbol);
  }

  @Override
  public int symbolOf(int place) {
    return places.symbolOf(place);
  }

  @Override
  public int positionOf(int place) {
    int symbol = places.symbolOf(place);
    int rank = place - places.smaller(symbol);
    return (int)
        (digitOf[symbol] == RARE
            ? holes.get(rare.positionOf(rare.smaller(symbol) + rank))
            : quads.select(rank, digitOf[symbol]));
  }

  @Override
  public void positionsOf(int[] places, int count) {
    new BaseLanes(this, 0).positionsOf(places, count);
  }

  @Override
  public Batch batch(int capacity) {
    return new BaseLanes(this, capacity);
  }

  @Internal
  @Override
  public RangeSplitter splitter(int[] values, RangeSplitter.Runs runs) {
    return new BaseSplitter(this, values, runs);
  }

  @Override
  public MemorySegment segment() {
    return segment;
  }
}
