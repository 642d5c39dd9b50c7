package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** An array of {@code int} outside the heap. */
public record Ints(MemorySegment segment) {
  private static final int BLOCK = 1024;

  /** Returns {@code length} zeros. */
  public static Ints allocate(long length, Arena arena) {
    return new Ints(arena.allocate(length * Integer.BYTES, Long.BYTES));
  }

  /** Returns the number of elements. */
  public int length() {
    return (int) (segment.byteSize() / Integer.BYTES);
  }

  /** Returns an element. */
  public int get(int index) {
    return segment.get(INT, (long) index << 2);
  }

  /** Sets an element. */
  public void set(int index, int value) {
    segment.set(INT, (long) index << 2, value);
  }

  /** Copies the elements {@code [from, from + count)} to the start of {@code out}. */
  public void read(int from, int count, int[] out) {
    MemorySegment.copy(segment, INT, (long) from << 2, out, 0, count);
  }

  /** Copies the start of {@code values} to the elements {@code [from, from + count)}. */
  public void write(int from, int count, int[] values) {
    MemorySegment.copy(values, 0, segment, INT, (long) from << 2, count);
  }

  /**
   * Sets each element {@code [from, to)} of {@code out}, which may be {@code indexes}, to this
   * array's element at the index there. The loads stand alone, so that their cache misses overlap.
   */
  public void lookUp(Ints indexes, int from, int to, Ints out) {
    int[] block = new int[Math.min(BLOCK, to - from)];
    for (int count; from < to; from += count) {
      count = Math.min(BLOCK, to - from);
      indexes.read(from, count, block);
      lookUp(block, count);
      out.write(from, count, block);
    }
  }

  private void lookUp(int[] block, int count) {
    for (int i = 0; i < count; i++) {
      block[i] = get(block[i]);
    }
  }

  /** Returns a view of the elements {@code [from, to)}. */
  public Ints slice(int from, int to) {
    return new Ints(segment.asSlice((long) from << 2, (long) (to - from) << 2));
  }

  /** Sets the elements {@code [from, to)} to zero. */
  public void clear(int from, int to) {
    slice(from, to).segment.fill((byte) 0);
  }
}
