package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;

/**
 * The two scans of induced sorting.
 *
 * <p>An entry is 0 while empty, a positive position if the suffix before it is of type L, and
 * otherwise its position with the sign bit set. So the upward scan acts on positive entries, the
 * downward scan on negative ones, and no types are stored.
 *
 * <p>Each entry needs a read at a random place of the text. A scan therefore takes a block of rows,
 * picks its entries with no branch, loads all their text so that the cache misses overlap, and only
 * then places them. If one lands inside the block, the block ends there; the next is about twice as
 * long as what was done, so that the loads thrown away stay linear.
 */
final class Inducer {
  private static final int SIGN = Integer.MIN_VALUE;
  private static final int MIN_BLOCK = 4;
  private static final int MAX_BLOCK = 512;
  private static final int REPORT_SHIFT = 20;

  private final CodedText text;
  private final int length;
  private final Ints rows;
  private final Monitor monitor;

  /** For each code, the row after its bucket. */
  private final Ints ends;

  /** For each code, where its next suffix goes. */
  private final Ints cursors;

  private final int[] sources = new int[MAX_BLOCK];
  private final int[] positions = new int[MAX_BLOCK];
  private final long[] words = new long[MAX_BLOCK];

  /** What is kept of an entry after it has induced: nothing, or its position. */
  private int kept;

  Inducer(CodedText text, int alphabet, Ints rows, Arena arena, Monitor monitor) {
    this.text = text;
    this.length = text.length();
    this.rows = rows;
    this.monitor = monitor;
    this.ends = Ints.allocate(alphabet, arena);
    this.cursors = Ints.allocate(alphabet, arena);
    for (int position = 0; position < length; position++) {
      increment(ends, text.get(position));
    }
    for (int code = 1; code < alphabet; code++) {
      ends.set(code, ends.get(code - 1) + ends.get(code));
    }
  }

  /**
   * Takes empty rows, and leaves the seeds that are no terminators at the front, in the order of
   * their substrings. Returns their number.
   */
  int sortSeedSubstrings() {
    cursors.segment().copyFrom(ends.segment());
    for (SeedScan scan = new SeedScan(text); scan.advance(); ) {
      for (int i = 0; i < scan.count(); i++) {
        rows.set(decrement(cursors, text.get(scan.seed(i))), scan.seed(i));
      }
    }
    if (hasOnlyTerminatorSeeds()) {
      rows.clear(0, ends.get(0));
      return 0;
    }
    kept = 0;
    induce();
    int sorted = 0;
    for (int row = 0; row < length; row++) {
      int entry = rows.get(row);
      rows.set(sorted, entry);
      sorted += -entry >>> 31;
    }
    return sorted;
  }

  /** Takes {@code sorted} seeds at the front, with or without terminators, and sorts all rows. */
  void sortFromSeeds(int sorted) {
    for (SeedScan scan = new SeedScan(text); scan.advance(); ) {
      for (int i = 0; i < scan.count(); i++) {
        increment(cursors, text.get(scan.seed(i)));
      }
    }
    rows.clear(sorted, length);
    for (int code = ends.length() - 1; code > 0; code--) {
      int target = ends.get(code);
      for (int left = cursors.get(code); left > 0; left--) {
        int seed = rows.get(--sorted);
        rows.set(sorted, 0);
        rows.set(--target, seed);
      }
    }
    kept = ~SIGN;
    induce();
  }

  /** True where no document's symbols ever rise, as in runs. That spares two of the four scans. */
  private boolean hasOnlyTerminatorSeeds() {
    for (int code = 1; code < ends.length(); code++) {
      if (cursors.get(code) != ends.get(code)) {
        return false;
      }
    }
    return true;
  }

  private void induce() {
    int terminators = ends.get(0);
    for (int position = 0, row = 0; row < terminators; position++) {
      if (text.get(position) == 0) {
        rows.set(row++, text.get(position - 1) == 0 ? position | SIGN : position);
      }
    }
    int alphabet = ends.length();
    cursors.slice(1, alphabet).segment().copyFrom(ends.slice(0, alphabet - 1).segment());
    for (int row = 0, block = MAX_BLOCK; row < length; ) {
      int next = induceUp(row, Math.min(length, row + block));
      block = blockAfter(row, next);
      row = next;
    }
    cursors.segment().copyFrom(ends.segment());
    for (int row = length, block = MAX_BLOCK; row > 0; ) {
      int next = induceDown(Math.max(0, row - block), row);
      block = blockAfter(next, row);
      row = next;
    }
  }

  private int blockAfter(int start, int end) {
    if (start >>> REPORT_SHIFT != end >>> REPORT_SHIFT) {
      monitor.worked(1 << REPORT_SHIFT);
    }
    return Math.min(MAX_BLOCK, MIN_BLOCK + 2 * (end - start));
  }

  /** Places the L suffixes before the rows from {@code start}, and returns where it stopped. */
  private int induceUp(int start, int end) {
    int count = 0;
    for (int row = start; row < end; row++) {
      int entry = rows.get(row);
      sources[count] = row;
      positions[count] = entry;
      count += (-entry & ~entry) >>> 31;
    }
    gather(count);
    int bits = text.bits();
    int mask = text.mask();
    for (int i = 0; i < count && sources[i] < end; i++) {
      int code = (int) (words[i] >>> bits) & mask;
      int before = (int) words[i] & mask;
      int target = increment(cursors, code);
      rows.set(sources[i], positions[i] & kept);
      rows.set(target, (positions[i] - 1) | ((before - code) & SIGN));
      end = Math.min(end, target);
    }
    return end;
  }

  /** Places the S suffixes before the rows below {@code end}, and returns where it stopped. */
  private int induceDown(int start, int end) {
    int count = 0;
    for (int row = end - 1; row >= start; row--) {
      int entry = rows.get(row);
      sources[count] = row;
      positions[count] = entry & ~SIGN;
      count += entry >>> 31;
    }
    gather(count);
    int bits = text.bits();
    int mask = text.mask();
    for (int i = 0; i < count && sources[i] >= start; i++) {
      int code = (int) (words[i] >>> bits) & mask;
      int before = (int) words[i] & mask;
      rows.set(sources[i], positions[i] & kept);
      if (code != 0) {
        int target = decrement(cursors, code);
        rows.set(target, (positions[i] - 1) | (~(code - before) & SIGN));
        start = Math.max(start, target + 1);
      }
    }
    return start;
  }

  /** Loads the two codes before each position. */
  private void gather(int count) {
    for (int i = 0; i < count; i++) {
      words[i] = text.word(positions[i] - 2);
    }
  }

  /** Returns the value before. */
  private static int increment(Ints counters, int code) {
    int value = counters.get(code);
    counters.set(code, value + 1);
    return value;
  }

  /** Returns the value after. */
  private static int decrement(Ints counters, int code) {
    int value = counters.get(code) - 1;
    counters.set(code, value);
    return value;
  }
}
