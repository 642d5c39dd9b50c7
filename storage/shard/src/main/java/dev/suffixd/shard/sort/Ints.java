package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** An array of {@code int} outside the heap. */
public record Ints(MemorySegment segment) {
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

  /** Returns a view of the elements {@code [from, to)}. */
  public Ints slice(int from, int to) {
    return new Ints(segment.asSlice((long) from << 2, (long) (to - from) << 2));
  }

  /** Sets the elements {@code [from, to)} to zero. */
  public void clear(int from, int to) {
    slice(from, to).segment.fill((byte) 0);
  }
}
