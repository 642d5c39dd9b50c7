package dev.suffixd.engine.analysis.repeats;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.esa.BottomUp;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;

/**
 * Finds equal left neighbours among a node's rows, by hashing, since tokens are too many to list.
 */
final class LeftNeighbours {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private final Suffixes suffixes;
  private final Alphabet alphabet;

  /** Open addressing, at most half full. A free slot is 0, so the symbol 0 is kept apart. */
  private final MemorySegment table;

  LeftNeighbours(Suffixes suffixes, Alphabet alphabet, Arena arena) {
    this.suffixes = suffixes;
    this.alphabet = alphabet;
    this.table = arena.allocate(bytes(alphabet, suffixes.array().rows()), Integer.BYTES);
  }

  /** Returns the size of a table for so many rows. */
  static long bytes(Alphabet alphabet, long rows) {
    return 2L * Integer.BYTES * Math.min(rows, 1L << (Byte.SIZE * alphabet.width()));
  }

  /** Tells whether no two are equal, in expected time linear in the node's rows. */
  boolean allDiffer(BottomUp node) {
    long bytes = bytes(alphabet, node.end() - node.start());
    long slots = bytes / Integer.BYTES;
    table.asSlice(0, bytes).fill((byte) 0);
    int zeros = 0;
    for (long row = node.start(); row < node.end(); row++) {
      long left = suffixes.left(row);
      if (left == 0 ? ++zeros > 1 : left < Suffixes.UNEQUAL && !add(left, slots)) {
        return false;
      }
    }
    return true;
  }

  private boolean add(long symbol, long slots) {
    long slot = Math.unsignedMultiplyHigh(symbol * GOLDEN_RATIO, slots);
    while (true) {
      int held = table.getAtIndex(ValueLayout.JAVA_INT, slot);
      if (held == 0 || held == (int) symbol) {
        table.setAtIndex(ValueLayout.JAVA_INT, slot, (int) symbol);
        return held == 0;
      }
      slot = slot + 1 == slots ? 0 : slot + 1;
    }
  }
}
