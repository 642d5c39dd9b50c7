package dev.suffixd.shard.esa;

import dev.suffixd.succinct.Internal;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stack that grows in an arena, since the depth of a suffix tree can be its text's length. */
@Internal
public final class LongStack {
  private static final int CHUNK_SHIFT = 20;
  private static final int CHUNK = 1 << CHUNK_SHIFT;

  private final Arena arena;
  private final List<MemorySegment> chunks = new ArrayList<>();

  /** The first chunk, which is all that ordinary text needs. */
  private long[] first = new long[64];

  private long size;

  /** Takes nothing from the arena until it has a million values. */
  public LongStack(Arena arena) {
    this.arena = arena;
  }

  /** Returns the number of values. */
  public long size() {
    return size;
  }

  /** Adds a value on top. */
  public void push(long value) {
    if (size == first.length && size < CHUNK) {
      first = Arrays.copyOf(first, 2 * first.length);
    } else if (size >>> CHUNK_SHIFT > chunks.size()) {
      chunks.add(arena.allocate((long) CHUNK * Long.BYTES, Long.BYTES));
    }
    set(size++, value);
  }

  /** Removes the top value and returns it. */
  public long pop() {
    return get(--size);
  }

  /** Removes all but the lowest {@code size} values. */
  public void truncate(long size) {
    this.size = size;
  }

  /** Returns the value that has {@code index} others below it. */
  public long get(long index) {
    return index < CHUNK
        ? first[(int) index]
        : chunk(index).getAtIndex(ValueLayout.JAVA_LONG, index & (CHUNK - 1));
  }

  /** Changes the value that has {@code index} others below it. */
  public void set(long index, long value) {
    if (index < CHUNK) {
      first[(int) index] = value;
    } else {
      chunk(index).setAtIndex(ValueLayout.JAVA_LONG, index & (CHUNK - 1), value);
    }
  }

  private MemorySegment chunk(long index) {
    return chunks.get((int) (index >>> CHUNK_SHIFT) - 1);
  }
}
