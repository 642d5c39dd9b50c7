package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.CHAR;
import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * A set of m positions below n that tells whether a position is in it, and which member it is. It
 * is larger than {@link EliasFano} and needs no select: at a density near 1/32 a test is two reads
 * and one comparison of eight bytes.
 *
 * <p>Space: 8m + n/8 bits. Format: n and m (4 bytes each); the members before every 65,536th
 * position (4 bytes); those before every 128th, modulo 65,536 (2 bytes); each member modulo 128 (1
 * byte); 8 spare bytes.
 */
public final class SparseBits {
  private static final int HEADER = 8;
  private static final int BLOCK_SHIFT = 7;
  private static final int GROUP_SHIFT = 16;
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final MemorySegment segment;
  private final long blocks;
  private final long members;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping a loading pass.
  private int loaded;

  private SparseBits(MemorySegment segment) {
    int length = segment.get(INT, 0);
    this.blocks = blocksOffset(length);
    this.members = membersOffset(length);
    this.segment = segment.asSlice(0, bytes(length, segment.get(INT, 4)));
  }

  /** Reads the set that starts {@code segment}. */
  public static SparseBits open(MemorySegment segment) {
    return new SparseBits(segment);
  }

  /** Starts a set of exactly {@code count} positions below {@code length}. */
  public static Builder builder(int length, int count, Arena arena) {
    return new Builder(length, count, arena);
  }

  /** Returns the members below {@code position} if it is a member itself, else -1. O(1). */
  public int indexOf(int position) {
    return indexOf(position, block(position));
  }

  /**
   * Sets {@code out[i]} to {@code indexOf(positions[i])} for {@code i < count}. The first passes
   * only load, so that their cache misses overlap.
   */
  public void indexesOf(int[] positions, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = block(positions[i]);
    }
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += segment.get(JAVA_BYTE, members + firstIndex(positions[i], out[i]));
    }
    loaded = sum;
    for (int i = 0; i < count; i++) {
      out[i] = indexOf(positions[i], out[i]);
    }
  }

  /** Receives members. */
  @Internal
  public interface Visitor {
    /** Takes a member, and the number of members below it. */
    void visit(int position, int index);
  }

  /** Gives the members in {@code [from, to)}, which is not empty, in order. */
  @Internal
  public void forEach(int from, int to, Visitor visitor) {
    for (int number = from >>> BLOCK_SHIFT; number <= (to - 1) >>> BLOCK_SHIFT; number++) {
      int start = number << BLOCK_SHIFT;
      int block = block(start);
      int first = firstIndex(start, block);
      for (int index = first; index < first + size(block); index++) {
        int position = start + segment.get(JAVA_BYTE, members + index);
        if (position >= from && position < to) {
          visitor.visit(position, index);
        }
      }
    }
  }

  private int firstIndex(int position, int block) {
    int group = segment.get(INT, HEADER + (long) (position >>> GROUP_SHIFT) * Integer.BYTES);
    return group + (char) (block - group);
  }

  private static int size(int block) {
    return (char) ((block >>> 16) - block);
  }

  /** Returns the counts at both ends of the position's block. */
  private int block(int position) {
    return segment.get(INT, blocks + (long) (position >>> BLOCK_SHIFT) * Character.BYTES);
  }

  private int indexOf(int position, int block) {
    int first = firstIndex(position, block);
    int size = size(block);
    long wanted = (position & 127) * EACH_BYTE;
    int found = firstEqualByte(first, wanted);
    for (int seen = Long.BYTES; seen < size && found == seen; seen += Long.BYTES) {
      found += firstEqualByte(first + seen, wanted);
    }
    return (first + found) | (size - 1 - found) >> 31;
  }

  /** Returns which of eight members is the wanted one, or 8. No byte has its top bit set. */
  private int firstEqualByte(int index, long wanted) {
    long differences = segment.get(LONG, members + index) ^ wanted;
    return Long.numberOfTrailingZeros(~(differences + 127 * EACH_BYTE) & EACH_BYTE << 7) >>> 3;
  }

  /** Returns the bytes that {@link #open} reads. */
  public MemorySegment segment() {
    return segment;
  }

  private static long blocksOffset(int length) {
    return HEADER + ((length >>> GROUP_SHIFT) + 2L) * Integer.BYTES;
  }

  private static long membersOffset(int length) {
    return blocksOffset(length) + ((length >>> BLOCK_SHIFT) + 2L) * Character.BYTES;
  }

  private static long bytes(int length, int count) {
    return membersOffset(length) + count + Long.BYTES;
  }

  /** Takes the positions in increasing order. */
  public static final class Builder {
    private final SparseBits set;
    private final int length;
    private final int count;
    private int added;
    private int previous = -1;
    private long nextBlock;

    private Builder(int length, int count, Arena arena) {
      MemorySegment segment = arena.allocate(bytes(length, count), Long.BYTES);
      segment.set(INT, 0, length);
      segment.set(INT, 4, count);
      this.set = new SparseBits(segment);
      this.length = length;
      this.count = count;
    }

    /** Appends a position that is larger than the one before. */
    public void add(int position) {
      if (position <= previous || position >= length || added == count) {
        throw new IllegalArgumentException(position + " is out of order, or one too many");
      }
      openBlocksThrough(position >>> BLOCK_SHIFT);
      set.segment.set(JAVA_BYTE, set.members + added++, (byte) (position & 127));
      previous = position;
    }

    private void openBlocksThrough(int block) {
      int perGroup = 1 << (GROUP_SHIFT - BLOCK_SHIFT);
      for (; nextBlock <= block; nextBlock++) {
        set.segment.set(CHAR, set.blocks + nextBlock * Character.BYTES, (char) added);
        if (nextBlock % perGroup == 0) {
          set.segment.set(INT, HEADER + nextBlock / perGroup * Integer.BYTES, added);
        }
      }
    }

    /** Returns the set. The builder must not be used again. */
    public SparseBits build() {
      if (added != count) {
        throw new IllegalStateException(added + " of " + count + " positions were added");
      }
      openBlocksThrough((length >>> BLOCK_SHIFT) + 1);
      return set;
    }
  }
}
