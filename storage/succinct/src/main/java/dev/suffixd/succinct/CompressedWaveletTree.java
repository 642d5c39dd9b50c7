package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * A Huffman-shaped binary wavelet tree (Ocker 2.5) on entropy-compressed bits, for a small
 * alphabet. A symbol has about H0 levels. On a Burrows-Wheeler transform its size follows the
 * text's higher-order entropy.
 *
 * <p>Format: the alphabet's size and each symbol's frequency (4 bytes each), padded to whole lines;
 * then all nodes' bits as one {@link CompressedBits}, laid out by {@link HuffmanShape}.
 */
public final class CompressedWaveletTree implements Wavelet {
  private final MemorySegment segment;
  private final CompressedBits bits;
  private final Places places;
  private final HuffmanShape shape;

  /** For each edge, what turns a rank over all bits into a position in its target. */
  private final long[] shifts;

  private CompressedWaveletTree(MemorySegment segment) {
    int[] frequencies =
        new int[Objects.checkIndex(segment.get(INT, 0), WaveletTree.MAX_ALPHABET + 1)];
    MemorySegment.copy(segment, INT, Integer.BYTES, frequencies, 0, frequencies.length);
    long header = headerBytes(frequencies);
    this.shape = new HuffmanShape(frequencies, 2);
    this.places = new Places(frequencies);
    this.bits = new CompressedBits(segment.asSlice(header));
    this.segment = segment.asSlice(0, header + bits.segment().byteSize());
    this.shifts = new long[shape.targets.length];
    for (int edge = 0; edge < shifts.length; edge++) {
      int target = shape.targets[edge];
      long start = target < 0 ? places.smaller(~target) : shape.starts[target / 2];
      shifts[edge] = start - rank(edge, shape.starts[edge / 2]);
    }
  }

  /** Reads the tree that starts {@code segment}. */
  public static CompressedWaveletTree open(MemorySegment segment) {
    return new CompressedWaveletTree(segment);
  }

  /** Starts a sequence in which symbol s will occur exactly {@code frequencies[s]} times. */
  public static Builder builder(int[] frequencies, Arena arena) {
    Objects.checkIndex(frequencies.length - 1, WaveletTree.MAX_ALPHABET);
    return new Writer(frequencies, arena);
  }

  private static long headerBytes(int[] frequencies) {
    return Bits.wholeLines((frequencies.length + 1L) * Integer.BYTES);
  }

  private long rank(int edge, long position) {
    return Bitmap.count(edge & 1, position, bits.rank(position));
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
    int next = shape.paths[symbol];
    if (next < 0) {
      return (long) smaller(symbol) << 32 | smaller(symbol);
    }
    long low = from;
    long high = to;
    int step;
    do {
      step = shape.steps[next++];
      int edge = step >>> 1;
      low = shifts[edge] + rank(edge, low);
      high = shifts[edge] + rank(edge, high);
    } while ((step & 1) != 0);
    return low << 32 | high;
  }

  @Override
  public long symbolAndPlace(int position) {
    long at = position;
    int target = 0;
    do {
      long found = bits.bitAndRank(at);
      int edge = target + ((int) found & 1);
      at = shifts[edge] + Bitmap.count(edge & 1, at, found >>> 1);
      target = shape.targets[edge];
    } while (target >= 0);
    return (long) ~target << 32 | at;
  }

  @Override
  public int symbolOf(int place) {
    return places.symbolOf(place);
  }

  @Override
  public int positionOf(int place) {
    long at = place;
    for (int edge = shape.leafEdges[symbolOf(place)];
        edge >= 0;
        edge = shape.nodeEdges[edge >>> 1]) {
      at = bits.select(at - shifts[edge], edge & 1);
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

  /** A level is a pass that only loads, and one that computes and drops the finished queries. */
  private final class Lanes implements Batch {
    private final long[] lows;
    private final long[] highs;
    private final int[] states;
    private final int[] queries;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading passes.
    private int loaded;

    Lanes(int capacity) {
      lows = new long[capacity];
      highs = new long[capacity];
      states = new int[capacity];
      queries = new int[capacity];
    }

    @Override
    public void places(int[] symbols, int[] from, int[] to, int count) {
      int active = 0;
      for (int i = 0; i < count; i++) {
        int path = shape.paths[symbols[i]];
        if (path < 0) {
          from[i] = smaller(symbols[i]);
          to[i] = from[i];
        } else {
          lows[active] = from[i];
          highs[active] = to[i];
          states[active] = path;
          queries[active++] = i;
        }
      }
      while (active > 0) {
        loaded = bits.touch(lows, active) + bits.touch(highs, active);
        active = followPaths(from, to, active);
      }
    }

    private int followPaths(int[] from, int[] to, int count) {
      int active = 0;
      for (int i = 0; i < count; i++) {
        int state = states[i];
        int query = queries[i];
        int step = shape.steps[state];
        int edge = step >>> 1;
        lows[active] = shifts[edge] + rank(edge, lows[i]);
        highs[active] = shifts[edge] + rank(edge, highs[i]);
        from[query] = (int) lows[active];
        to[query] = (int) highs[active];
        states[active] = state + 1;
        queries[active] = query;
        active += step & 1;
      }
      return active;
    }

    @Override
    public void symbolsAndPlaces(int[] positions, int[] symbols, int count) {
      for (int i = 0; i < count; i++) {
        lows[i] = positions[i];
        states[i] = 0;
        queries[i] = i;
      }
      for (int active = count; active > 0; ) {
        loaded = bits.touch(lows, active);
        active = followBits(positions, symbols, active);
      }
    }

    private int followBits(int[] positions, int[] symbols, int count) {
      int active = 0;
      for (int i = 0; i < count; i++) {
        int query = queries[i];
        long found = bits.bitAndRank(lows[i]);
        int edge = states[i] + ((int) found & 1);
        int target = shape.targets[edge];
        lows[active] = shifts[edge] + Bitmap.count(edge & 1, lows[i], found >>> 1);
        positions[query] = (int) lows[active];
        symbols[query] = ~target;
        states[active] = target;
        queries[active] = query;
        active += ~target >>> 31;
      }
      return active;
    }
  }

  /** Lays the nodes' bits out plainly, and compresses them at the end. */
  private static final class Writer implements Builder {
    private final int[] frequencies;
    private final int[] missing;
    private final Arena arena;
    private final HuffmanShape shape;
    private final RawBits raw;

    /** For each node, where its next bit goes. */
    private final long[] ends;

    Writer(int[] frequencies, Arena arena) {
      this.frequencies = frequencies.clone();
      this.missing = frequencies.clone();
      this.arena = arena;
      this.shape = new HuffmanShape(frequencies, 2);
      this.raw = RawBits.allocate(shape.digits(), arena);
      this.ends = shape.starts.clone();
    }

    @Override
    public void add(int[] symbols, int count) {
      for (int i = 0; i < count; i++) {
        if (--missing[symbols[i]] < 0) {
          throw new IllegalArgumentException("symbol " + symbols[i] + " exceeds its frequency");
        }
        int next = shape.paths[symbols[i]];
        int step;
        do {
          step = shape.steps[next++];
          raw.putBit(ends[step >>> 2]++, step >>> 1 & 1);
        } while ((step & 1) != 0);
      }
    }

    @Override
    public Wavelet build() {
      if (Arrays.stream(missing).anyMatch(count -> count != 0)) {
        throw new IllegalStateException("fewer symbols were added than the frequencies say");
      }
      MemorySegment out = CompressedBits.write(raw, headerBytes(frequencies), arena);
      out.set(INT, 0, frequencies.length);
      MemorySegment.copy(frequencies, 0, out, INT, Integer.BYTES, frequencies.length);
      return open(out);
    }
  }
}
