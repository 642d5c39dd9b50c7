package dev.suffixd.engine.analysis;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/** One bit for each position of an array, outside the heap. */
public final class Marks {
  private final MemorySegment words;

  /** Starts with no position marked. */
  public Marks(long positions, Arena arena) {
    this.words = arena.allocate(bytes(positions), Long.BYTES);
  }

  /** Returns what the marks take from their arena. */
  public static long bytes(long positions) {
    return Math.ceilDiv(positions, Long.SIZE) * Long.BYTES;
  }

  /** Marks a position. */
  public void set(long position) {
    words.setAtIndex(ValueLayout.JAVA_LONG, position >>> 6, word(position) | 1L << position);
  }

  /** Returns the first marked position in {@code [from, to)}, or {@code to}. */
  public long next(long from, long to) {
    for (long at = from; at < to; at = (at | (Long.SIZE - 1)) + 1) {
      long rest = word(at) >>> at;
      if (rest != 0) {
        return Math.min(to, at + Long.numberOfTrailingZeros(rest));
      }
    }
    return to;
  }

  private long word(long position) {
    return words.getAtIndex(ValueLayout.JAVA_LONG, position >>> 6);
  }
}
