package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.INT;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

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
  private static final int MAX_BLOCK = TextAhead.BLOCK;
  private static final int REPORT_SHIFT = 20;

  /** With more buckets than this, the rows that they fill next are not in the cache. */
  static final int FEW_BUCKETS = 1 << 14;

  /** Searching for one bucket's LMS positions takes about as long as counting this many of them. */
  private static final int SEARCH_COST = 1024;

  private final CodedText text;
  private final int length;
  private final LmsPositions lmsPositions;
  private final Ints rows;
  private final BuildWorkers workers;
  private final TextAhead ahead;
  private @Nullable Transform transform;

  /** For each code, the row after its bucket. */
  private final Ints ends;

  /** For each code, where its next suffix goes. */
  private final Ints cursors;

  private final int[] entries = new int[MAX_BLOCK];

  /** Where in the block each picked entry is. */
  private final int[] sources = new int[MAX_BLOCK];

  private final int[] positions = new int[MAX_BLOCK];
  private final long[] words = new long[MAX_BLOCK];
  private final int[] loaded = new int[MAX_BLOCK];

  Inducer(
      CodedText text,
      int alphabet,
      LmsPositions lmsPositions,
      Ints rows,
      Arena arena,
      BuildWorkers workers) {
    this.text = text;
    this.length = text.length();
    this.lmsPositions = lmsPositions;
    this.rows = rows;
    this.workers = workers;
    this.ahead = new TextAhead(text, rows, workers);
    this.ends = Ints.allocate(alphabet, arena);
    this.cursors = Ints.allocate(alphabet, arena);
    text.count(ends);
    for (int code = 0, end = 0; code < alphabet; code++) {
      end += ends.get(code);
      ends.set(code, end);
    }
  }

  /**
   * Takes empty rows, and leaves the LMS positions other than terminators at the front, in the
   * order of their substrings. Returns their number.
   */
  int sortLmsSubstrings() {
    cursors.segment().copyFrom(ends.segment());
    int[] block = lmsPositions.newBlock();
    for (int i = 0; i < lmsPositions.blocks(); i++) {
      scatter(block, lmsPositions.read(i, block));
    }
    induce(0);
    int sorted = 0;
    for (int row = 0, count; row < length; row += count) {
      count = Math.min(MAX_BLOCK, length - row);
      int picked = pickPositive(row, count);
      rows.write(sorted, picked, positions);
      sorted += picked;
    }
    return sorted;
  }

  private void scatter(int[] block, int count) {
    for (int i = 0; i < count; i++) {
      words[i] = text.word(block[i] - 1);
    }
    loadTargets(count);
    for (int i = 0; i < count; i++) {
      rows.set(decrement(cursors, code(i)), block[i]);
    }
  }

  /**
   * Takes {@code sorted} LMS positions at the front, with or without terminators, and sorts all
   * rows. Fills the transform, if there is one.
   */
  void sortFromLms(int sorted, @Nullable Transform transform) {
    this.transform = transform;
    boolean search = (long) ends.length() * SEARCH_COST < sorted;
    int[] block = lmsPositions.newBlock();
    for (int i = 0; !search && i < lmsPositions.blocks(); i++) {
      countCodes(block, lmsPositions.read(i, block));
    }
    rows.clear(sorted, length);
    for (int code = ends.length() - 1; code > 0; code--) {
      int count = search ? sorted - firstWith(code, sorted) : cursors.get(code);
      sorted = moveLms(sorted, count, ends.get(code));
    }
    induce(~SIGN);
  }

  /** Returns the first of the sorted LMS positions whose code is at least this one. */
  private int firstWith(int code, int sorted) {
    int low = 0;
    for (int high = sorted; low < high; ) {
      int middle = (low + high) >>> 1;
      if (text.get(rows.get(middle)) < code) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private void countCodes(int[] block, int count) {
    for (int i = 0; i < count; i++) {
      block[i] = text.get(block[i]);
    }
    CodedText.count(block, count, cursors);
  }

  /** Moves the LMS positions before {@code end} so that they end at {@code target}. */
  private int moveLms(int end, int count, int target) {
    for (; count > 0; count--) {
      int lms = rows.get(--end);
      rows.set(end, 0);
      rows.set(--target, lms);
    }
    return end;
  }

  /**
   * Runs both scans. {@code kept} masks what stays of an entry after it has induced: nothing, or
   * its position.
   */
  private void induce(int kept) {
    CommonPrefixes prefixes = new CommonPrefixes(text);
    for (int row = 0, position = 0, terminators = ends.get(0); row < terminators; position++) {
      position += prefixes.length(position, position, 0);
      set(row++, text.get(position - 1) == 0 ? position | SIGN : position, text.get(position - 1));
    }
    int alphabet = ends.length();
    cursors.slice(1, alphabet).segment().copyFrom(ends.slice(0, alphabet - 1).segment());
    ahead.scan(0, length, true, TextAhead.Wanted.POSITIVE, () -> scanUp(kept));
    cursors.segment().copyFrom(ends.segment());
    ahead.scan(0, length, false, TextAhead.Wanted.NEGATIVE, () -> scanDown(kept));
  }

  private void scanUp(int kept) {
    for (int row = 0, block = MAX_BLOCK; row < length; ) {
      int next = induceUp(row, Math.min(block, length - row), kept);
      block = blockAfter(row, next, workers);
      row = next;
    }
  }

  private void scanDown(int kept) {
    for (int row = length, block = MAX_BLOCK; row > 0; ) {
      int next = induceDown(row, Math.min(block, row), kept);
      block = blockAfter(next, row, workers);
      row = next;
    }
  }

  /** Reports that some rows are done, and returns the size of the next block. */
  static int blockAfter(int start, int end, Monitor monitor) {
    if (start >>> REPORT_SHIFT != end >>> REPORT_SHIFT) {
      monitor.worked(1 << REPORT_SHIFT);
    }
    return Math.min(MAX_BLOCK, MIN_BLOCK + 2 * (end - start));
  }

  /** Places the L suffixes before the rows from {@code start}, and returns where it stopped. */
  private int induceUp(int start, int size, int kept) {
    int count = pickPositive(start, size);
    gather(start, size, count);
    int end = placeUp(count, start, start + size);
    if (kept == 0) {
      for (int i = 0; i < end - start; i++) {
        entries[i] &= entries[i] >> 31;
      }
      rows.write(start, end - start, entries);
    }
    return end;
  }

  /** Places the S suffixes before the rows below {@code end}, and returns where it stopped. */
  private int induceDown(int end, int size, int kept) {
    int first = end - size;
    int count = pickNegative(first, size);
    gather(first, size, count);
    int start = placeDown(count, first);
    for (int i = start - first; i < size; i++) {
      entries[i] &= kept | ~(entries[i] >> 31);
    }
    MemorySegment.copy(entries, start - first, rows.segment(), INT, (long) start << 2, end - start);
    return start;
  }

  private int pickPositive(int first, int size) {
    rows.read(first, size, entries);
    int count = 0;
    for (int i = 0; i < size; i++) {
      int entry = entries[i];
      sources[count] = i;
      count += (-entry & ~entry) >>> 31;
    }
    return listPositions(count);
  }

  private int pickNegative(int first, int size) {
    rows.read(first, size, entries);
    int count = 0;
    for (int i = size - 1; i >= 0; i--) {
      sources[count] = i;
      count += entries[i] >>> 31;
    }
    return listPositions(count);
  }

  private int listPositions(int count) {
    for (int i = 0; i < count; i++) {
      positions[i] = entries[sources[i]] & ~SIGN;
    }
    return count;
  }

  private void gather(int first, int size, int count) {
    ahead.load(first, size, sources, positions, count, words);
    loadTargets(count);
  }

  /** Prefetches the cursors and the rows that they point to. */
  private void loadTargets(int count) {
    if (ends.length() > FEW_BUCKETS) {
      for (int i = 0; i < count; i++) {
        loaded[i] = cursors.get(code(i));
      }
      for (int i = 0; i < count; i++) {
        loaded[i] = rows.get(Math.min(loaded[i], length - 1));
      }
    }
  }

  private int placeUp(int count, int first, int end) {
    for (int i = 0; i < count && first + sources[i] < end; i++) {
      int code = code(i);
      int target = increment(cursors, code);
      set(target, (positions[i] - 1) | ((before(i) - code) & SIGN), before(i));
      end = Math.min(end, target);
    }
    return end;
  }

  private int placeDown(int count, int first) {
    int start = first;
    for (int i = 0; i < count && first + sources[i] >= start; i++) {
      int code = code(i);
      if (code != 0) {
        int target = decrement(cursors, code);
        set(target, (positions[i] - 1) | (~(code - before(i)) & SIGN), before(i));
        start = Math.max(start, target + 1);
      }
    }
    return start;
  }

  private void set(int row, int entry, int before) {
    rows.set(row, entry);
    if (transform != null) {
      transform.set(row, before);
    }
  }

  private int code(int i) {
    return (int) (words[i] >>> text.bits()) & text.mask();
  }

  private int before(int i) {
    return (int) words[i] & text.mask();
  }

  /** Increments a counter, and returns its old value. */
  private static int increment(Ints counters, int code) {
    int value = counters.get(code);
    counters.set(code, value + 1);
    return value;
  }

  /** Decrements a counter, and returns its new value. */
  private static int decrement(Ints counters, int code) {
    int value = counters.get(code) - 1;
    counters.set(code, value);
    return value;
  }
}
