package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * Takes a {@link WaveletTree}'s symbols in order. Each block is distributed down its tree while it
 * is in the cache, so no copy of the whole sequence is needed.
 */
final class WaveletTreeBuilder implements Wavelet.Builder {
  private final int[] frequencies;
  private final int bits;
  private final Arena arena;
  private final Places places;
  private final int blocks;

  /** For each bit of a digit, that bit of all digits. */
  private final RawBits[] planes;

  private final MemorySegment leaves;

  /** Until the ranks are known, an edge's shift is where its target starts. */
  private final MemorySegment edges;

  /** For each node, where its digits start. */
  private final MemorySegment starts;

  private final int[] nextPlaces;

  /**
   * The block's symbols. A node reads one array, and distributes them to its children in the other.
   */
  private final char[][] dealt;

  private int filled;
  private int block;
  private int nodes;
  private long digits;

  WaveletTreeBuilder(int[] frequencies, int bits, Arena arena) {
    this.frequencies = frequencies.clone();
    this.bits = bits;
    this.arena = arena;
    this.places = new Places(frequencies);
    this.blocks = BlockTrees.blocks(places.length(), bits);
    // No block's own tree has more nodes or digits than the whole sequence's tree would give it.
    HuffmanShape whole = new HuffmanShape(frequencies, bits);
    long mostNodes = (long) blocks * whole.nodes();
    this.planes = new RawBits[bits];
    Arrays.setAll(planes, _ -> RawBits.allocate(whole.digits(), arena));
    this.leaves = arena.allocate(LONG, (long) frequencies.length * blocks);
    this.edges = arena.allocate(LONG, mostNodes << bits);
    this.starts = arena.allocate(LONG, mostNodes);
    this.nextPlaces = new int[frequencies.length];
    Arrays.setAll(nextPlaces, places::smaller);
    this.dealt = new char[2][Math.min(places.length(), (1 << BlockTrees.blockShift(bits)) - 1) + 1];
    this.nodes = blocks;
    this.digits = places.length();
  }

  @Override
  public void add(int[] symbols, int count) {
    char[] room = dealt[0];
    for (int done = 0; done < count; ) {
      int part = Math.min(count - done, room.length - filled);
      for (int i = 0; i < part; i++) {
        room[filled + i] = (char) Objects.checkIndex(symbols[done + i], frequencies.length);
      }
      done += part;
      filled += part;
      if (filled == room.length) {
        flush();
      }
    }
  }

  @Override
  public WaveletTree build() {
    flush();
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      if (nextPlaces[symbol] != places.smaller(symbol + 1)) {
        throw new IllegalStateException("fewer symbols were added than the frequencies say");
      }
    }
    long header = BlockTrees.bytes(frequencies.length, places.length(), bits, nodes);
    RawBits low = new RawBits(planes[0].segment(), digits);
    MemorySegment out =
        bits == 1
            ? CompressedBits.write(low, header, arena)
            : QuadVector.write(planes[1], low, null, header, arena);
    subtractRanks(WaveletTree.digits(out.asSlice(header), bits));
    BlockTrees.write(
        frequencies, bits, leaves, edges.asSlice(0, ((long) nodes << bits) * Long.BYTES), out);
    return WaveletTree.open(out);
  }

  private void subtractRanks(Digits all) {
    for (long edge = 0; edge < (long) nodes << bits; edge++) {
      long rank = all.rank(starts.getAtIndex(LONG, edge >>> bits), (int) edge & ((1 << bits) - 1));
      edges.setAtIndex(LONG, edge, BlockTrees.shifted(edges.getAtIndex(LONG, edge), -rank));
    }
  }

  private void flush() {
    int[] counts = countBlock();
    HuffmanShape shape = new HuffmanShape(counts, bits);
    starts.setAtIndex(LONG, block, (long) block << BlockTrees.blockShift(bits));
    for (int node = 1; node < shape.nodes(); node++) {
      starts.setAtIndex(LONG, number(node), digits);
      digits += shape.weight(node);
    }
    for (int edge = 0; edge < shape.targets.length; edge++) {
      int node = number(edge >>> bits);
      int target = shape.targets[edge];
      edges.setAtIndex(
          LONG,
          ((long) node << bits) + (edge & ((1 << bits) - 1)),
          target < 0
              ? BlockTrees.edge(node, target, nextPlaces[~target])
              : BlockTrees.edge(node, number(target), starts.getAtIndex(LONG, number(target))));
    }
    for (int symbol = 0; symbol < counts.length; symbol++) {
      long leaf = (long) nextPlaces[symbol] << 32 | shape.codes[symbol];
      leaves.setAtIndex(LONG, (long) symbol * blocks + block, leaf);
      nextPlaces[symbol] += counts[symbol];
    }
    descend(shape, 0, 0, 0);
    nodes += shape.nodes() - 1;
    block++;
    filled = 0;
  }

  private int[] countBlock() {
    int[] counts = new int[frequencies.length];
    char[] symbols = dealt[0];
    for (int i = 0; i < filled; i++) {
      counts[symbols[i]]++;
    }
    for (int symbol = 0; symbol < counts.length; symbol++) {
      if (counts[symbol] > places.smaller(symbol + 1) - nextPlaces[symbol]) {
        throw new IllegalArgumentException("symbol " + symbol + " exceeds its frequency");
      }
    }
    return counts;
  }

  /** Returns the number among all nodes of a node of this block. */
  private int number(int node) {
    return node == 0 ? block : nodes + node - 1;
  }

  /** Writes a node's digits and those below. Its depth is logarithmic in the block's length. */
  private void descend(HuffmanShape shape, int node, int depth, int from) {
    int[] next = new int[1 << bits];
    int to = from;
    for (int digit = 0; digit < next.length; digit++) {
      next[digit] = to;
      to += shape.weights[(node << bits) + digit];
    }
    byte[] digitOf = new byte[shape.codes.length];
    for (int symbol = 0; symbol < digitOf.length; symbol++) {
      digitOf[symbol] = (byte) (shape.codes[symbol] >>> (depth * bits) & (next.length - 1));
    }
    long start = starts.getAtIndex(LONG, number(node));
    for (int at = from; at < to; at += Long.SIZE) {
      deal(digitOf, depth, at, Math.min(Long.SIZE, to - at), next, start + (at - from));
    }
    for (int digit = 0; digit < next.length; digit++) {
      int edge = (node << bits) + digit;
      if (shape.targets[edge] >= 0) {
        descend(shape, shape.targets[edge], depth + 1, next[digit] - shape.weights[edge]);
      }
    }
  }

  private void deal(byte[] digitOf, int depth, int from, int count, int[] next, long position) {
    char[] in = dealt[depth & 1];
    char[] out = dealt[~depth & 1];
    long high = 0;
    long low = 0;
    for (int i = 0; i < count; i++) {
      char symbol = in[from + i];
      int digit = digitOf[symbol];
      high |= (long) (digit >>> 1) << i;
      low |= (long) (digit & 1) << i;
      out[next[digit]++] = symbol;
    }
    planes[0].put(position, low);
    planes[bits - 1].put(position, high);
  }
}
