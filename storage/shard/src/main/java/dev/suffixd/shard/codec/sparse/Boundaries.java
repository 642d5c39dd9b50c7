package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SuffixSorter;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.PackedArray;
import java.lang.foreign.Arena;

/**
 * Sorts the strings of a text's block boundaries, in O(n) time and O(n / r) words. No other suffix
 * is ever sorted: each block is named by its rank, and the text of those names is sorted instead.
 */
record Boundaries(CodedText text, int codes, Side side, BatchedMonitor progress) {
  int count() {
    return side.boundaries(text);
  }

  /** Returns the boundaries in the order of their strings' first r symbols. */
  Ints byBlock(Arena arena) {
    int bits = PackedText.bitsFor(codes);
    int perDigit = Math.clamp(RadixSort.digitBits(count()) / bits, 1, side.blockSize());
    return RadixSort.order(
        count(),
        Math.ceilDiv(side.blockSize(), perDigit),
        perDigit * bits,
        (boundary, place) -> {
          int digit = 0;
          int end = Math.min(side.blockSize(), (place + 1) * perDigit);
          for (int depth = place * perDigit; depth < end; depth++) {
            digit = digit << bits | side.code(text, boundary, depth);
          }
          return digit;
        },
        arena,
        progress);
  }

  /** Returns the boundaries of the right side in the order of their whole suffixes. */
  Ints bySuffix(Arena arena, Monitor monitor) {
    try (Workspace named = new Workspace()) {
      CodedText names = CodedText.allocate(count() + 1, count() + 1, named);
      int name = 0;
      try (Workspace workspace = new Workspace()) {
        Ints order = byBlock(workspace);
        for (int rank = 0; rank < count(); rank++) {
          if (rank == 0 || !sameBlock(order.get(rank - 1), order.get(rank))) {
            name++;
          }
          names.set(order.get(rank), name);
          progress.add(1);
        }
      }
      return SuffixSorter.sort(names, name + 1, arena, monitor).slice(1, count() + 1);
    }
  }

  /** Tells whether two strings have the same first r codes. */
  boolean sameBlock(int one, int other) {
    for (int depth = 0; depth < side.blockSize(); depth++) {
      if (side.code(text, one, depth) != side.code(text, other, depth)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the rank of each boundary. */
  Ints ranks(PackedArray order, Arena arena) {
    Ints ranks = Ints.allocate(count(), arena);
    for (int rank = 0; rank < count(); rank++) {
      ranks.set((int) order.get(rank), rank);
      progress.add(1);
    }
    return ranks;
  }

  /**
   * Returns, by rank, the symbols that each string shares with the one before. A suffix shares at
   * most r fewer than that of the boundary before it, so all take O(n) comparisons.
   */
  Ints commonPrefixes(PackedArray order, Arena arena) {
    Ints common = Ints.allocate(count(), arena);
    try (Workspace workspace = new Workspace()) {
      Ints ranks = ranks(order, workspace);
      for (int boundary = 0, shared = 0; boundary < count(); boundary++) {
        int rank = ranks.get(boundary);
        int known = Math.max(0, shared - side.blockSize());
        shared = rank == 0 ? 0 : side.common(text, boundary, (int) order.get(rank - 1), known);
        common.set(rank, shared);
        progress.add(1);
      }
    }
    return common;
  }
}
