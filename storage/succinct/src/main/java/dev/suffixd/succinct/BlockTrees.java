package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * The shapes of a {@link WaveletTree}'s trees, one for each block of the sequence.
 *
 * <p>Node b is the root of block b, and the roots' digits come first, so a position in the sequence
 * is also that of its first digit. Format:
 *
 * <pre>
 * trees = alphabet(4) digitBits(4) nodes(4) frequency(4)* padding leaf* hint* padding edge* padding
 * leaf  = for each symbol and then each block: its code there (4), and its first place there (4)
 * hint  = the last leaf that starts at or before every 4,096th place, and one more (4)
 * edge  = for each node and digit: whether a node follows (1 bit), how many nodes lie between or else
 *         the symbol (27), and what turns the digit's rank into a position there or else a place (36)
 * </pre>
 *
 * <p>A code is that of {@link HuffmanShape#codes}. Edges only lead forward, so that no file can
 * make a descent endless.
 */
final class BlockTrees {
  private static final int HEADER = 12;
  private static final int HINT_SHIFT = 12;
  private static final int TARGET_BITS = 27;

  /** The bits of a digit. */
  final int bits;

  final int blockShift;
  final int blocks;
  final Places places;
  private final MemorySegment segment;
  private final long leaves;
  private final long hints;
  private final long edges;

  /** Reads the trees that start {@code segment}. */
  BlockTrees(MemorySegment segment) {
    int[] frequencies =
        new int[Objects.checkIndex(segment.get(INT, 0), WaveletTree.MAX_ALPHABET + 1)];
    MemorySegment.copy(segment, INT, HEADER, frequencies, 0, frequencies.length);
    this.bits = 1 + Objects.checkIndex(segment.get(INT, 4) - 1, 2);
    this.places = new Places(frequencies);
    this.blockShift = blockShift(bits);
    this.blocks = blocks(places.length(), bits);
    this.leaves = leavesOffset(frequencies.length);
    this.hints = leaves + (long) frequencies.length * blocks * Long.BYTES;
    this.edges = bytes(frequencies.length, places.length(), bits, 0);
    this.segment =
        segment.asSlice(0, bytes(frequencies.length, places.length(), bits, segment.get(INT, 8)));
  }

  /** Compressed bits are small enough for the tables to matter, so their blocks are longer. */
  static int blockShift(int bits) {
    return bits == 1 ? 18 : 16;
  }

  /** The position after the last one has a block too. */
  static int blocks(int length, int bits) {
    return (length >>> blockShift(bits)) + 1;
  }

  static long bytes(int alphabet, int length, int bits, long nodes) {
    long leaves = (long) alphabet * blocks(length, bits) * Long.BYTES;
    return leavesOffset(alphabet)
        + Bits.wholeLines(leaves + hints(length) * (long) Integer.BYTES)
        + Bits.wholeLines((nodes << bits) * Long.BYTES);
  }

  private static long leavesOffset(int alphabet) {
    return Bits.wholeLines(HEADER + (long) alphabet * Integer.BYTES);
  }

  private static int hints(int length) {
    return (length >>> HINT_SHIFT) + 2;
  }

  long bytes() {
    return segment.byteSize();
  }

  /** Returns the code of a symbol in a block in the low half, and its first place in the high. */
  long leaf(int symbol, int block) {
    return leaf(symbol * blocks + block);
  }

  long leaf(int index) {
    return segment.get(LONG, leaves + (long) index * Long.BYTES);
  }

  /** Returns the index of the leaf that has a place. Its remainder by the blocks is its block. */
  int leafOf(int place) {
    long hint = hints + (long) (place >>> HINT_SHIFT) * Integer.BYTES;
    int index = segment.get(INT, hint);
    for (int span = segment.get(INT, hint + Integer.BYTES) - index + 1; span > 1; ) {
      int step = span >>> 1;
      index += step & ~((place - (int) (leaf(index + step) >>> 32)) >> 31);
      span -= step;
    }
    return index;
  }

  /** Returns the first digit of a code. */
  int digit(int code) {
    return code & ((1 << bits) - 1);
  }

  long edge(int node, int digit) {
    return segment.get(LONG, edges + (((long) node << bits) + digit) * Long.BYTES);
  }

  /** Returns 1 if an edge leads to a node, and 0 if it leads to a symbol. */
  static int continues(long edge) {
    return (int) edge & 1;
  }

  /** Returns the symbol that an edge leads to. */
  static int symbol(long edge) {
    return ((int) edge >>> 1) & ((1 << TARGET_BITS) - 1);
  }

  /** Returns the node that an edge of {@code node} leads to. */
  static int child(int node, long edge) {
    return node + 1 + symbol(edge);
  }

  /** Returns what to add to the rank of an edge's digit. */
  static long shift(long edge) {
    return edge >> (TARGET_BITS + 1);
  }

  /**
   * Returns an edge.
   *
   * @param target a later node, or {@code ~symbol}
   */
  static long edge(int node, int target, long shift) {
    return shift << (TARGET_BITS + 1)
        | (target < 0 ? ~target << 1 : ((target - node - 1) << 1) | 1);
  }

  /** Returns an edge with more added to its shift. */
  static long shifted(long edge, long more) {
    return edge + (more << (TARGET_BITS + 1));
  }

  /** Writes the trees at the start of {@code out}, from all their leaves and edges. */
  static void write(
      int[] frequencies, int bits, MemorySegment leaves, MemorySegment edges, MemorySegment out) {
    out.set(INT, 0, frequencies.length);
    out.set(INT, 4, bits);
    out.set(INT, 8, (int) ((edges.byteSize() / Long.BYTES) >>> bits));
    MemorySegment.copy(frequencies, 0, out, INT, HEADER, frequencies.length);
    BlockTrees trees = new BlockTrees(out);
    out.asSlice(trees.leaves).copyFrom(leaves);
    out.asSlice(trees.edges).copyFrom(edges);
    int last = frequencies.length * trees.blocks - 1;
    int index = 0;
    for (long hint = 0; hint < hints(trees.places.length()); hint++) {
      while (index < last && trees.leaf(index + 1) >>> 32 <= hint << HINT_SHIFT) {
        index++;
      }
      out.set(INT, trees.hints + hint * Integer.BYTES, index);
    }
  }
}
