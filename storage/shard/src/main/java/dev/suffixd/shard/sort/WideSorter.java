package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.Supplier;

/**
 * {@link SuffixSorter}'s algorithm with rows of 5 bytes, for texts of up to 2^39 codes. It stands
 * apart so that a shard's sorter keeps its {@code int} arithmetic and its loops without branches.
 *
 * <p>An entry is 0 while empty, and otherwise a position, marked unless the suffix before it is of
 * type L. Space: the suffix array, which also holds the shorter texts, and 10σ bytes at a time.
 */
final class WideSorter {
  private static final long MARK = 1L << (8 * Longs.WIDE - 1);
  private static final int BLOCK = 256;

  private final Longs text;
  private final long length;
  private final long alphabet;
  private final Longs rows;
  private final Supplier<Arena> temporary;
  private final Monitor monitor;
  private final long[] loaded = new long[BLOCK];

  private WideSorter(
      Longs text, long alphabet, Longs rows, Supplier<Arena> temporary, Monitor monitor) {
    this.text = text;
    this.length = text.length();
    this.alphabet = alphabet;
    this.rows = rows;
    this.temporary = temporary;
    this.monitor = monitor;
  }

  /** Returns the positions of a text that ends in the code 0, in suffix order. */
  static Longs sort(
      Longs text, long alphabet, Arena arena, Supplier<Arena> temporary, Monitor monitor) {
    Longs rows = Longs.allocate(text.length(), Longs.WIDE, arena);
    if (text.length() > 0) {
      new WideSorter(text, alphabet, rows, temporary, monitor).sort();
    }
    return rows;
  }

  private void sort() {
    long sorted = sortLmsSubstrings();
    long names = name(sorted);
    sortFromLms(names < sorted ? sortLmsSuffixes(sorted, names) : sorted);
  }

  /** Leaves the LMS positions other than terminators at the front, and returns their number. */
  private long sortLmsSubstrings() {
    try (Arena arena = temporary.get()) {
      Longs ends = bucketEnds(arena);
      Longs cursors = Longs.allocate(alphabet, Longs.WIDE, arena);
      cursors.segment().copyFrom(ends.segment());
      for (long lms = lmsBefore(length); lms > 0; lms = lmsBefore(lms)) {
        rows.set(add(cursors, text.get(lms), -1) - 1, lms);
      }
      induce(ends, cursors, 0);
    }
    long sorted = 0;
    for (long row = 0; row < length; row++) {
      long entry = rows.get(row);
      if (entry != 0) {
        rows.set(sorted++, entry);
      }
      LoopProgress.at(row, monitor);
    }
    return sorted;
  }

  /**
   * Gives the LMS position at p its name plus 1, in the slot p / 2 behind the sorted LMS positions.
   * Returns the number of names other than the terminators' 0.
   */
  private long name(long sorted) {
    rows.clear(sorted, length);
    for (long next = 0, lms = lmsBefore(length); lms > 0; next = lms, lms = lmsBefore(lms)) {
      rows.set(sorted + lms / 2, text.get(lms) == 0 ? 1 : next - lms + 1);
    }
    long names = 0;
    for (long row = 0, previous = 0, previousSize = 0; row < sorted; row++) {
      if (row % BLOCK == 0) {
        for (int i = 0; i < BLOCK && row + i < sorted; i++) {
          loaded[i] = rows.get(sorted + rows.get(row + i) / 2) + text.get(rows.get(row + i));
        }
      }
      long lms = rows.get(row);
      long size = rows.get(sorted + lms / 2);
      if (size != previousSize || !text.equal(lms, previous, size)) {
        names++;
      }
      rows.set(sorted + lms / 2, names + 1);
      previous = lms;
      previousSize = size;
      LoopProgress.at(row, monitor);
    }
    return names;
  }

  /** Leaves all LMS positions at the front in suffix order, and returns their number. */
  private long sortLmsSuffixes(long sorted, long names) {
    long start = length;
    for (long slot = sorted + (length - 1) / 2; slot >= sorted; slot--) {
      long value = rows.get(slot);
      if (value != 0) {
        rows.set(--start, value - 1);
      }
      LoopProgress.at(slot, monitor);
    }
    long lmsCount = length - start;
    Longs shorter = rows.slice(start, length);
    rows.clear(0, lmsCount);
    new WideSorter(shorter, names + 1, rows.slice(0, lmsCount), temporary, monitor).sort();
    for (long left = lmsCount, lms = lmsBefore(length); lms > 0; lms = lmsBefore(lms)) {
      shorter.set(--left, lms);
    }
    for (long row = 0; row < lmsCount; row++) {
      rows.set(row, shorter.get(rows.get(row)));
      LoopProgress.at(row, monitor);
    }
    return lmsCount;
  }

  private void sortFromLms(long sorted) {
    try (Arena arena = temporary.get()) {
      Longs ends = bucketEnds(arena);
      Longs cursors = Longs.allocate(alphabet, Longs.WIDE, arena);
      for (long lms = lmsBefore(length); lms > 0; lms = lmsBefore(lms)) {
        add(cursors, text.get(lms), 1);
      }
      rows.clear(sorted, length);
      for (long code = alphabet - 1; code > 0; code--) {
        for (long target = ends.get(code), left = cursors.get(code); left > 0; left--) {
          long lms = rows.get(--sorted);
          rows.set(sorted, 0);
          rows.set(--target, lms);
          LoopProgress.at(sorted, monitor);
        }
      }
      induce(ends, cursors, MARK - 1);
    }
  }

  /** The two scans. {@code kept} masks what stays of an entry after it has induced. */
  private void induce(Longs ends, Longs cursors, long kept) {
    for (long position = 0, row = 0, terminators = ends.get(0); row < terminators; position++) {
      if (text.get(position) == 0) {
        rows.set(row++, codeBefore(position) == 0 ? position | MARK : position);
      }
      LoopProgress.at(position, monitor);
    }
    MemorySegment.copy(
        ends.segment(), 0, cursors.segment(), Longs.WIDE, (alphabet - 1) * Longs.WIDE);
    for (long row = 0; row < length; row++) {
      if (row % BLOCK == 0) {
        load(row, 0);
      }
      long position = rows.get(row);
      if (position != 0 && position < MARK) {
        long code = text.get(position - 1);
        rows.set(row, position & kept);
        rows.set(
            add(cursors, code, 1), (position - 1) | (codeBefore(position - 1) < code ? MARK : 0));
      }
      LoopProgress.at(row, monitor);
    }
    cursors.segment().copyFrom(ends.segment());
    for (long row = length - 1; row >= 0; row--) {
      if (row % BLOCK == BLOCK - 1) {
        load(row - (BLOCK - 1), MARK);
      }
      long position = rows.get(row) - MARK;
      if (position >= 0) {
        long code = codeBefore(position);
        rows.set(row, position & kept);
        if (code != 0) {
          rows.set(
              add(cursors, code, -1) - 1,
              (position - 1) | (codeBefore(position - 1) <= code ? MARK : 0));
        }
      }
      LoopProgress.at(row, monitor);
    }
  }

  /** Prefetches the text of a block's entries that have this mark, so that cache misses overlap. */
  private void load(long firstRow, long mark) {
    for (int i = 0, count = (int) Math.min(BLOCK, length - firstRow); i < count; i++) {
      long entry = rows.get(firstRow + i) ^ mark;
      loaded[i] = text.get(entry & ((entry - MARK) >> 63));
    }
  }

  private Longs bucketEnds(Arena arena) {
    Longs ends = Longs.allocate(alphabet, Longs.WIDE, arena);
    for (long position = 0; position < length; position++) {
      add(ends, text.get(position), 1);
      LoopProgress.at(position, monitor);
    }
    for (long code = 1; code < alphabet; code++) {
      add(ends, code, ends.get(code - 1));
      LoopProgress.at(code, monitor);
    }
    return ends;
  }

  /**
   * Returns the LMS position before an LMS position or before the end of the text, or 0 if there is
   * none.
   */
  private long lmsBefore(long lms) {
    long at = lms - 1;
    long code = text.get(at);
    for (boolean isS = lms == length; at > 0; at--) {
      LoopProgress.at(at, monitor);
      long previous = text.get(at - 1);
      if (isS && previous > code) {
        break;
      }
      isS |= previous < code;
      code = previous;
    }
    return at;
  }

  private long codeBefore(long position) {
    return position == 0 ? 0 : text.get(position - 1);
  }

  /** Adds to a counter, and returns its old value. */
  private static long add(Longs counters, long code, long amount) {
    long value = counters.get(code);
    counters.set(code, value + amount);
    return value;
  }
}
