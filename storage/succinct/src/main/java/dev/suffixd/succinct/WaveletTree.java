package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Huffman-shaped wavelet trees (Ocker 2.5) over fewer than 2^31 symbols from a small alphabet, one
 * for each block of the sequence. That is Kärkkäinen and Puglisi's fixed-block boosting: a block of
 * a Burrows-Wheeler transform has few frequent symbols, so its tree is smaller and shallower than
 * one for the whole sequence.
 *
 * <p>Plain trees are 4-ary, read one cache line a level, and take 4/3 of their Huffman code.
 * Compressed trees are binary, on entropy-compressed bits. Format: the {@link BlockTrees}, then all
 * nodes' digits as one {@link QuadVector} or {@link CompressedBits}.
 */
public final class WaveletTree implements Wavelet, RangeSplitter.Source {
  /** The largest alphabet. */
  public static final int MAX_ALPHABET = 1 << 12;

  private final MemorySegment segment;
  private final BlockTrees trees;
  private final Digits digits;

  private WaveletTree(MemorySegment segment) {
    this.trees = new BlockTrees(segment);
    this.digits = digits(segment.asSlice(trees.bytes()), trees.bits);
    this.segment = segment.asSlice(0, trees.bytes() + digits.segment().byteSize());
  }

  static Digits digits(MemorySegment segment, int bits) {
    return bits == 1
        ? new CompressedDigits(new CompressedBits(segment))
        : new QuadVector(segment, null);
  }

  /** Reads the tree that starts {@code segment}. */
  public static WaveletTree open(MemorySegment segment) {
    return new WaveletTree(segment);
  }

  /** Starts a sequence in which symbol s will occur exactly {@code frequencies[s]} times. */
  public static Builder builder(int[] frequencies, boolean compressed, Arena arena) {
    Objects.checkIndex(frequencies.length - 1, MAX_ALPHABET);
    return new WaveletTreeBuilder(frequencies, compressed ? 1 : 2, arena);
  }

  @Override
  public int length() {
    return trees.places.length();
  }

  @Override
  public int smaller(int symbol) {
    return trees.places.smaller(symbol);
  }

  @Override
  public long places(int symbol, int from, int to) {
    int block = from >>> trees.blockShift;
    if (block == to >>> trees.blockShift) {
      return placesInBlock(symbol, block, from, to);
    }
    return (long) place(symbol, from) << 32 | place(symbol, to);
  }

  private long placesInBlock(int symbol, int node, long low, long high) {
    long leaf = trees.leaf(symbol, node);
    if ((int) leaf == 0) {
      return leaf | leaf >>> 32;
    }
    for (int code = (int) leaf; code > 1; code >>>= trees.bits) {
      int digit = trees.digit(code);
      long edge = trees.edge(node, digit);
      low = BlockTrees.shift(edge) + digits.rank(low, digit);
      high = BlockTrees.shift(edge) + digits.rank(high, digit);
      node = BlockTrees.child(node, edge);
    }
    return low << 32 | high;
  }

  private int place(int symbol, int position) {
    return (int) placesInBlock(symbol, position >>> trees.blockShift, position, position);
  }

  @Override
  public long symbolAndPlace(int position) {
    long at = position;
    for (int node = position >>> trees.blockShift; ; ) {
      long found = digits.digitAndRank(at);
      long edge = trees.edge(node, (int) found & 3);
      at = BlockTrees.shift(edge) + (found >>> 2);
      if (BlockTrees.continues(edge) == 0) {
        return (long) BlockTrees.symbol(edge) << 32 | at;
      }
      node = BlockTrees.child(node, edge);
    }
  }

  @Override
  public int symbolOf(int place) {
    return trees.places.symbolOf(place);
  }

  @Override
  public int positionOf(int place) {
    int leaf = trees.leafOf(place);
    return (int) climb(leaf % trees.blocks, (int) trees.leaf(leaf), place);
  }

  @Override
  public void positionsOf(int[] places, int count) {
    new Ascent(trees, digits, count).run(places, count);
  }

  /** Returns where in a node a place is. It recurses once for each digit of the code. */
  private long climb(int node, int code, int place) {
    int digit = trees.digit(code);
    long edge = trees.edge(node, digit);
    int rest = code >>> trees.bits;
    long below = rest > 1 ? climb(BlockTrees.child(node, edge), rest, place) : place;
    return digits.select(below - BlockTrees.shift(edge), digit);
  }

  @Override
  public MemorySegment segment() {
    return segment;
  }

  @Override
  public Batch batch(int capacity) {
    return new WaveletLanes(trees, digits, capacity);
  }

  @Internal
  @Override
  public RangeSplitter splitter(int[] values, RangeSplitter.Runs runs) {
    return new TreeSplitter(trees, digits, values, runs);
  }
}
