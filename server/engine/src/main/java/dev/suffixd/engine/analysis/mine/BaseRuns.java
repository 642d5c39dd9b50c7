package dev.suffixd.engine.analysis.mine;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.suffixd.engine.array.View;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.esa.EnhancedSuffixArray;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Tells in constant time how far it is from a position of DNA to the next symbol that equals
 * nothing, which is where a leaf's string ends. Space: 1.5 bits a symbol.
 */
final class BaseRuns {
  private static final int SHIFT = 6;
  private static final int REPORT = 1 << 18;

  /** A bit for each symbol that equals nothing. */
  private final MemorySegment stops;

  /** The length of the run from the start of each word of those. */
  private final MemorySegment runs;

  /** Reports each position once. */
  BaseRuns(EnhancedSuffixArray array, View view, Arena arena, Monitor monitor) {
    this.stops = arena.allocate(JAVA_LONG, words(array.rows()));
    this.runs = arena.allocate(JAVA_INT, words(array.rows()));
    long word = 0;
    int run = 0;
    for (long position = array.rows() - 1; position >= 0; position--) {
      boolean stop = view.equalsNothing(array.symbol(position));
      word = (word << 1) | (stop ? 1 : 0);
      run = stop ? 0 : run + 1;
      if (position % Long.SIZE == 0) {
        stops.setAtIndex(JAVA_LONG, position >>> SHIFT, word);
        runs.setAtIndex(JAVA_INT, position >>> SHIFT, run);
      }
      if (position % REPORT == REPORT - 1) {
        monitor.worked(REPORT);
      }
    }
  }

  /** Returns what it takes from the arena. */
  static long bytes(long rows) {
    return words(rows) * (Long.BYTES + Integer.BYTES);
  }

  private static long words(long rows) {
    return Math.ceilDiv(rows, Long.SIZE);
  }

  int lengthFrom(long position) {
    int offset = (int) (position % Long.SIZE);
    long ahead = stops.getAtIndex(JAVA_LONG, position >>> SHIFT) >>> offset;
    return ahead != 0
        ? Long.numberOfTrailingZeros(ahead)
        : Long.SIZE - offset + runs.getAtIndex(JAVA_INT, (position >>> SHIFT) + 1);
  }
}
