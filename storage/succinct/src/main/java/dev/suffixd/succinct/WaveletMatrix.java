package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The wavelet matrix of Claude and Navarro: a wavelet tree (Ocker 2.5) for large alphabets, which
 * stores nothing for a node. Each level holds one bit of every symbol, and the next level has the
 * symbols with a zero there before those with a one. The levels take the bits from the lowest up,
 * so they are the passes of a radix sort, and a position that has passed them all is a place.
 *
 * <p>Time: log σ ranks or selects. Space: n log σ bits, as {@link RankedBits} or {@link
 * CompressedBits}, and σ log n. Format: whether the bits are compressed (4 bytes) and 4 spare
 * bytes; a {@link PackedArray} of each symbol's first place and then the length; padding to whole
 * lines; the levels as one sequence of bits.
 */
public final class WaveletMatrix implements Wavelet {
  private static final int HEADER = 8;

  private final MemorySegment segment;
  private final PackedArray smaller;
  private final Bitmap bits;
  private final int length;
  private final int levels;

  /** For 2 × level + bit, what turns a rank over all levels into a position in the next one. */
  private final long[] shifts;

  private WaveletMatrix(MemorySegment segment) {
    this.smaller = PackedArray.open(segment.asSlice(HEADER));
    long header = Bits.wholeLines(HEADER + smaller.segment().byteSize());
    MemorySegment rest = segment.asSlice(header);
    this.bits =
        segment.get(INT, 0) != 0
            ? new CompressedBits(rest)
            : new PlainBitmap(RankedBits.open(rest));
    this.segment = segment.asSlice(0, header + bits.segment().byteSize());
    this.length = (int) smaller.get(smaller.length() - 1);
    this.levels = levels(smaller.length() - 1);
    this.shifts = new long[2 * levels];
    for (int level = 0; level < levels; level++) {
      long start = (long) level * length;
      long next = level + 1 < levels ? start + length : 0;
      long zeros = rank(0, start + length) - rank(0, start);
      shifts[2 * level] = next - rank(0, start);
      shifts[2 * level + 1] = next + zeros - rank(1, start);
    }
  }

  /** Reads the matrix that starts {@code segment}. */
  public static WaveletMatrix open(MemorySegment segment) {
    return new WaveletMatrix(segment);
  }

  /**
   * Starts a sequence in which each symbol below {@code alphabet} will have the given frequency.
   */
  public static Builder builder(
      int alphabet, IntUnaryOperator frequencies, boolean compressed, Arena arena) {
    return new Writer(alphabet, frequencies, compressed, arena);
  }

  private static int levels(long alphabet) {
    return Math.max(1, PackedArray.widthOf(alphabet - 1));
  }

  private long rank(int bit, long position) {
    return Bitmap.count(bit, position, bits.rank(position));
  }

  private long descend(int level, int symbol, long position) {
    int bit = symbol >>> level & 1;
    return shifts[2 * level + bit] + rank(bit, position);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int smaller(int symbol) {
    return (int) smaller.get(symbol);
  }

  @Override
  public long places(int symbol, int from, int to) {
    long low = from;
    long high = to;
    for (int level = 0; level < levels; level++) {
      low = descend(level, symbol, low);
      high = descend(level, symbol, high);
    }
    return low << 32 | high;
  }

  @Override
  public long symbolAndPlace(int position) {
    long at = position;
    long symbol = 0;
    for (int level = 0; level < levels; level++) {
      long found = bits.bitAndRank(at);
      int bit = (int) found & 1;
      at = shifts[2 * level + bit] + Bitmap.count(bit, at, found >>> 1);
      symbol |= (long) bit << level;
    }
    return symbol << 32 | at;
  }

  @Override
  public int symbolOf(int place) {
    Objects.checkIndex(place, length);
    long symbol = 0;
    for (long span = smaller.length() - 1; span > 1; span -= span >>> 1) {
      symbol += (span >>> 1) & ~((place - smaller.get(symbol + (span >>> 1))) >> 63);
    }
    return (int) symbol;
  }

  @Override
  public int positionOf(int place) {
    int symbol = symbolOf(place);
    long at = place;
    for (int level = levels - 1; level >= 0; level--) {
      int bit = symbol >>> level & 1;
      at = bits.select(at - shifts[2 * level + bit], bit);
    }
    return (int) at;
  }

  @Override
  public MemorySegment segment() {
    return segment;
  }

  @Override
  public Batch batch(int capacity) {
    return new Lanes(capacity);
  }

  /** Each level takes two passes: one that prefetches, and one that computes. */
  private final class Lanes implements Batch {
    private final long[] at;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading passes.
    private int loaded;

    Lanes(int capacity) {
      at = new long[capacity];
    }

    @Override
    public void places(int[] symbols, int[] from, int[] to, int count) {
      places(symbols, from, count);
      places(symbols, to, count);
    }

    private void places(int[] symbols, int[] positions, int count) {
      enter(positions, count);
      for (int level = 0; level < levels; level++) {
        loaded = bits.touch(at, count);
        for (int i = 0; i < count; i++) {
          at[i] = descend(level, symbols[i], at[i]);
        }
      }
      leave(positions, count);
    }

    @Override
    public void symbolsAndPlaces(int[] positions, int[] symbols, int count) {
      enter(positions, count);
      Arrays.fill(symbols, 0, count, 0);
      for (int level = 0; level < levels && count > 0; level++) {
        loaded = bits.touch(at, count);
        for (int i = 0; i < count; i++) {
          long found = bits.bitAndRank(at[i]);
          int bit = (int) found & 1;
          at[i] = shifts[2 * level + bit] + Bitmap.count(bit, at[i], found >>> 1);
          symbols[i] |= bit << level;
        }
      }
      leave(positions, count);
    }

    @Override
    public void chains(int[] positions, int[] starts, int count, long[] out) {
      int[] places = Arrays.copyOf(positions, count);
      int[] chains = IntStream.range(0, count).toArray();
      int[] symbols = new int[count];
      for (int step = 0, active = count; active > 0; step++) {
        symbolsAndPlaces(places, symbols, active);
        int stepped = active;
        active = 0;
        for (int i = 0; i < stepped; i++) {
          int index = starts[chains[i]] + step;
          out[index] = (long) symbols[i] << 32 | places[i];
          if (index + 1 < starts[chains[i] + 1]) {
            places[active] = places[i];
            chains[active++] = chains[i];
          }
        }
      }
    }

    private void enter(int[] positions, int count) {
      for (int i = 0; i < count; i++) {
        at[i] = positions[i];
      }
    }

    private void leave(int[] positions, int count) {
      for (int i = 0; i < count; i++) {
        positions[i] = (int) at[i];
      }
    }
  }

  /**
   * Needs no copy of the sequence: the symbols that agree in their lowest l bits lie together in
   * level l, from a position that the frequencies give.
   */
  private static final class Writer implements Builder {
    private final boolean compressed;
    private final Arena arena;
    private final int levels;
    private final PackedArray smaller;
    private final RawBits raw;
    private final int length;

    /** At 2^l + some lowest l bits, where in level l the next symbol with those bits goes. */
    private final MemorySegment ends;

    private long added;

    Writer(int alphabet, IntUnaryOperator frequencies, boolean compressed, Arena arena) {
      this.compressed = compressed;
      this.arena = arena;
      this.levels = levels(alphabet);
      this.length =
          Math.toIntExact(IntStream.range(0, alphabet).map(frequencies).asLongStream().sum());
      this.raw = RawBits.allocate((long) levels * length, arena);
      this.ends = arena.allocate((long) Integer.BYTES << levels, Long.BYTES);
      PackedArray.Builder places = PackedArray.builder(alphabet + 1L, length, arena);
      for (int symbol = 0; symbol < alphabet; symbol++) {
        int frequency = frequencies.applyAsInt(symbol);
        places.set(symbol + 1L, places.get(symbol) + frequency);
        for (int level = 0; level < levels; level++) {
          advance(level, symbol, frequency);
        }
      }
      this.smaller = places.build();
      for (int level = 0; level < levels; level++) {
        for (int low = 0, start = 0; low < 1 << level; low++) {
          int count = advance(level, low, 0);
          advance(level, low, start - count);
          start += count;
        }
      }
    }

    /** Adds to a symbol's entry in {@link #ends}, and returns what it was. */
    private int advance(int level, int symbol, int count) {
      long offset = (1L << level | (symbol & Bits.below(level))) * Integer.BYTES;
      int end = ends.get(INT, offset);
      ends.set(INT, offset, end + count);
      return end;
    }

    @Override
    public void add(int[] symbols, int count) {
      added += count;
      for (int level = 0; level < levels; level++) {
        long start = (long) level * length;
        for (int i = 0; i < count; i++) {
          raw.putBit(start + advance(level, symbols[i], 1), symbols[i] >>> level & 1);
        }
      }
    }

    @Override
    public Wavelet build() {
      if (added != length) {
        throw new IllegalStateException(added + " of " + length + " symbols were added");
      }
      long header = Bits.wholeLines(HEADER + smaller.segment().byteSize());
      MemorySegment out =
          compressed
              ? CompressedBits.write(raw, header, arena)
              : PlainBitmap.write(raw, header, arena);
      out.set(INT, 0, compressed ? 1 : 0);
      out.asSlice(HEADER).copyFrom(smaller.segment());
      return open(out);
    }
  }
}
