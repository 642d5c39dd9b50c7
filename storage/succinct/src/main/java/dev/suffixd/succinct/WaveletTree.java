package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * A Huffman-shaped 4-ary wavelet tree (Ocker 2.5) over fewer than 2^31 symbols from a small
 * alphabet. Each level of a query reads one cache line, and a symbol has about H0/2 levels.
 *
 * <p>Space: 4/3 of the 4-ary Huffman code. Format: the alphabet's size and each symbol's frequency
 * (4 bytes each), padded to whole lines; then all nodes' digits as one {@link QuadVector}, laid out
 * by {@link HuffmanShape}.
 */
public final class WaveletTree implements Wavelet {
  /** The largest alphabet. */
  public static final int MAX_ALPHABET = 1 << 12;

  private final MemorySegment segment;
  private final QuadVector digits;
  private final Places places;
  private final int[] targets;
  private final int[] paths;
  private final int[] steps;
  private final int[] leafEdges;
  private final int[] nodeEdges;

  /** For each edge, what turns a rank over all digits into a position in its target. */
  private final long[] shifts;

  private WaveletTree(MemorySegment segment) {
    int[] frequencies = new int[Objects.checkIndex(segment.get(INT, 0), MAX_ALPHABET + 1)];
    MemorySegment.copy(segment, INT, Integer.BYTES, frequencies, 0, frequencies.length);
    HuffmanShape shape = new HuffmanShape(frequencies, 4);
    this.segment = segment.asSlice(0, bytes(shape));
    this.digits = digits(this.segment, shape);
    this.targets = shape.targets;
    this.paths = shape.paths;
    this.steps = shape.steps;
    this.leafEdges = shape.leafEdges;
    this.nodeEdges = shape.nodeEdges;
    this.places = new Places(frequencies);
    this.shifts = new long[targets.length];
    for (int edge = 0; edge < targets.length; edge++) {
      long start =
          targets[edge] < 0 ? places.smaller(~targets[edge]) : shape.starts[targets[edge] / 4];
      shifts[edge] = start - digits.rank(shape.starts[edge / 4], edge & 3);
    }
  }

  /** Reads the tree that starts {@code segment}. */
  public static WaveletTree open(MemorySegment segment) {
    return new WaveletTree(segment);
  }

  /** Starts a sequence in which symbol s will occur exactly {@code frequencies[s]} times. */
  public static WaveletTreeBuilder builder(int[] frequencies, Arena arena) {
    Objects.checkIndex(frequencies.length - 1, MAX_ALPHABET);
    HuffmanShape shape = new HuffmanShape(frequencies, 4);
    MemorySegment segment = arena.allocate(bytes(shape), Bits.LINE);
    segment.set(INT, 0, frequencies.length);
    MemorySegment.copy(frequencies, 0, segment, INT, Integer.BYTES, frequencies.length);
    return new WaveletTreeBuilder(frequencies, shape, segment, digits(segment, shape));
  }

  private static long headerBytes(HuffmanShape shape) {
    return Bits.wholeLines((shape.paths.length + 1L) * Integer.BYTES);
  }

  private static long bytes(HuffmanShape shape) {
    return headerBytes(shape) + QuadVector.bytes(shape.digits());
  }

  private static QuadVector digits(MemorySegment segment, HuffmanShape shape) {
    return new QuadVector(segment.asSlice(headerBytes(shape)), shape.digits());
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
    int next = paths[symbol];
    if (next < 0) {
      return (long) places.smaller(symbol) << 32 | places.smaller(symbol);
    }
    long low = from;
    long high = to;
    int step;
    do {
      step = steps[next++];
      int edge = step >>> 1;
      low = shifts[edge] + digits.rank(low, edge & 3);
      high = shifts[edge] + digits.rank(high, edge & 3);
    } while ((step & 1) != 0);
    return low << 32 | high;
  }

  @Override
  public long symbolAndPlace(int position) {
    long at = position;
    int target = 0;
    do {
      long found = digits.digitAndRank(at);
      int edge = target + ((int) found & 3);
      at = shifts[edge] + (found >>> 2);
      target = targets[edge];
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
    for (int edge = leafEdges[symbolOf(place)]; edge >= 0; edge = nodeEdges[edge >>> 2]) {
      at = digits.select(at - shifts[edge], edge & 3);
    }
    return (int) at;
  }

  @Override
  public void positionsOf(int[] places, int count) {
    new Ascent(digits, shifts, nodeEdges, count).run(places, at -> leafEdges[symbolOf(at)]);
  }

  @Override
  public MemorySegment segment() {
    return segment;
  }

  @Override
  public Batch batch(int capacity) {
    return new Lanes(capacity);
  }

  /**
   * Runs many queries level by level, for one thread. A level is one pass that only loads each
   * query's line, so that the cache misses overlap, and one that computes. That pass drops finished
   * queries without a branch, since which of them finish cannot be predicted.
   */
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
        int path = paths[symbols[i]];
        if (path < 0) {
          from[i] = places.smaller(symbols[i]);
          to[i] = from[i];
        } else {
          lows[active] = from[i];
          highs[active] = to[i];
          states[active] = path;
          queries[active++] = i;
        }
      }
      while (active > 0) {
        load(lows, active);
        load(highs, active);
        active = followPaths(from, to, active);
      }
    }

    private int followPaths(int[] from, int[] to, int count) {
      int active = 0;
      for (int i = 0; i < count; i++) {
        int state = states[i];
        int query = queries[i];
        int step = steps[state];
        int edge = step >>> 1;
        long low = shifts[edge] + digits.rank(lows[i], edge & 3);
        long high = shifts[edge] + digits.rank(highs[i], edge & 3);
        from[query] = (int) low;
        to[query] = (int) high;
        lows[active] = low;
        highs[active] = high;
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
        load(lows, active);
        active = followDigits(positions, symbols, active);
      }
    }

    private int followDigits(int[] positions, int[] symbols, int count) {
      int active = 0;
      for (int i = 0; i < count; i++) {
        int query = queries[i];
        long found = digits.digitAndRank(lows[i]);
        int edge = states[i] + ((int) found & 3);
        int target = targets[edge];
        long position = shifts[edge] + (found >>> 2);
        positions[query] = (int) position;
        symbols[query] = ~target;
        lows[active] = position;
        states[active] = target;
        queries[active] = query;
        active += ~target >>> 31;
      }
      return active;
    }

    private void load(long[] positions, int count) {
      int sum = 0;
      for (int i = 0; i < count; i++) {
        sum += digits.touch(positions[i]);
      }
      loaded = sum;
    }
  }
}
