package dev.suffixd.shard.codec.fast;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.succinct.PackedArray;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.stream.IntStream;

/**
 * The first row of every string of k codes (Fischer 7.6.1), which spares a binary search its first
 * and widest steps. A shorter suffix counts as padded with terminators.
 *
 * <p>Space: k is the largest that gives at most one entry for a row and keeps to the codec's
 * parameters, but at least 1. Format: a {@link PackedArray} in the order of the strings, then the
 * number of rows.
 */
final class PrefixTable {
  private static final int BLOCK = 1 << 12;

  private final PackedArray firstRows;
  private final Codes codes;

  /** For each length up to k, how many strings start with one string of that length. */
  private final int[] spans;

  PrefixTable(MemorySegment section, Codes codes) {
    this.firstRows = PackedArray.open(section);
    this.codes = codes;
    this.spans = spans(codes.count(), (int) firstRows.length() - 1);
  }

  private static int[] spans(int codes, int most) {
    int entries = codes;
    int length = 1;
    for (; codes > 1 && (long) entries * codes <= most; length++) {
      entries *= codes;
    }
    return IntStream.iterate(entries, span -> span / codes).limit(length + 1L).toArray();
  }

  private static int[] spans(FastKind kind, SortedSuffixes suffixes) {
    int most = Math.min(kind.mostPrefixes(), suffixes.text().length() / kind.positionsPerPrefix());
    return spans(suffixes.codes(), Math.min(most, suffixes.length()));
  }

  /** Returns the k of the table that {@link #write} gives. */
  static int length(FastKind kind, SortedSuffixes suffixes) {
    return spans(kind, suffixes).length - 1;
  }

  static MemorySegment write(FastKind kind, SortedSuffixes suffixes, Arena arena, Monitor monitor) {
    int[] spans = spans(kind, suffixes);
    Ints counts = Ints.allocate(spans[0], arena);
    if (suffixes.length() < suffixes.text().length()) {
      countByRow(suffixes, spans, counts, monitor);
    } else {
      countByPosition(suffixes, spans, counts, monitor);
    }
    PackedArray.Builder firstRows = PackedArray.builder(spans[0] + 1L, suffixes.length(), arena);
    for (int entry = 0, row = 0; entry < spans[0]; entry++) {
      row += counts.get(entry);
      firstRows.set(entry + 1L, row);
    }
    return firstRows.build().segment();
  }

  /** For an array of only some suffixes. */
  private static void countByRow(
      SortedSuffixes suffixes, int[] spans, Ints counts, Monitor monitor) {
    for (int row = 0; row < suffixes.length(); row++) {
      int position = suffixes.positions().get(row);
      int string = 0;
      for (int i = 1, code = 1; i < spans.length && code != 0; i++) {
        code = suffixes.text().get(position++);
        string += code * spans[i];
      }
      counts.set(string, counts.get(string) + 1);
      if (row % BLOCK == BLOCK - 1) {
        monitor.worked(BLOCK);
      }
    }
  }

  private static void countByPosition(
      SortedSuffixes suffixes, int[] spans, Ints counts, Monitor monitor) {
    int codes = suffixes.codes();
    int string = 0;
    for (int end = suffixes.length(); end > 0; end -= BLOCK) {
      for (int position = end - 1; position >= Math.max(0, end - BLOCK); position--) {
        int code = suffixes.text().get(position);
        string = code == 0 ? 0 : code * spans[1] + string / codes;
        counts.set(string, counts.get(string) + 1);
      }
      monitor.worked(Math.min(end, BLOCK));
    }
  }

  /** Returns k. */
  int length() {
    return spans.length - 1;
  }

  /** Returns the rows that start with a pattern's first k symbols, or with all of a shorter one. */
  long rows(Patterns patterns, int pattern) {
    int length = Math.min(length(), patterns.length(pattern));
    int string = 0;
    for (int i = 0; i < length; i++) {
      int code =
          codes.code(
              patterns.symbols(),
              patterns.starts()[pattern] + i * patterns.width(),
              patterns.width());
      if (code == codes.count()) {
        return RowRange.EMPTY;
      }
      string += code * spans[i + 1];
    }
    return rows(string, length);
  }

  /** Returns the rows that start with a symbol. */
  long rows(long symbol) {
    int code = codes.code(symbol);
    return code == codes.count() ? RowRange.EMPTY : rows(code * spans[1], 1);
  }

  private long rows(int string, int length) {
    return RowRange.of(
        (int) firstRows.get(string), (int) firstRows.get((long) string + spans[length]));
  }
}
