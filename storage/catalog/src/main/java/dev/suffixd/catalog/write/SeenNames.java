package dev.suffixd.catalog.write;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.suffixd.shard.documents.Digest;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * The names of a write by their hash, each with a number. It lives outside the heap, at 32 to 64
 * bytes a name, since one write may have hundreds of millions.
 */
public final class SeenNames implements AutoCloseable {
  /** The hash's halves, and the number plus 1. */
  private static final int WORDS = 3;

  private Arena arena = Arena.ofShared();
  private long slots = 64;
  private MemorySegment table = arena.allocate(JAVA_LONG, WORDS * slots);
  private long size;

  /** Returns the number of a name that was seen; else adds it with {@code number} and gives -1. */
  public long putIfAbsent(Digest name, long number) {
    long known = get(name);
    if (known < 0) {
      put(name.high(), name.low(), number + 1);
      if (4 * ++size > 3 * slots) {
        grow();
      }
    }
    return known;
  }

  /** Changes the number of a name that was seen. */
  void set(Digest name, long number) {
    put(name.high(), name.low(), number + 1);
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns the number of a name, or -1. */
  long get(Digest name) {
    return table.getAtIndex(JAVA_LONG, slotOf(name.high(), name.low()) + 2) - 1;
  }

  private void put(long high, long low, long value) {
    long at = slotOf(high, low);
    table.setAtIndex(JAVA_LONG, at, high);
    table.setAtIndex(JAVA_LONG, at + 1, low);
    table.setAtIndex(JAVA_LONG, at + 2, value);
  }

  private long slotOf(long high, long low) {
    for (long slot = high; ; slot++) {
      long at = WORDS * (slot & (slots - 1));
      if (table.getAtIndex(JAVA_LONG, at + 2) == 0
          || (table.getAtIndex(JAVA_LONG, at) == high
              && table.getAtIndex(JAVA_LONG, at + 1) == low)) {
        return at;
      }
    }
  }

  private void grow() {
    MemorySegment old = table;
    try (Arena _ = arena) {
      arena = Arena.ofShared();
      slots *= 2;
      table = arena.allocate(JAVA_LONG, WORDS * slots);
      for (long at = 0; at < WORDS * slots / 2; at += WORDS) {
        long value = old.getAtIndex(JAVA_LONG, at + 2);
        if (value != 0) {
          put(old.getAtIndex(JAVA_LONG, at), old.getAtIndex(JAVA_LONG, at + 1), value);
        }
      }
    }
  }

  @Override
  public void close() {
    arena.close();
  }
}
