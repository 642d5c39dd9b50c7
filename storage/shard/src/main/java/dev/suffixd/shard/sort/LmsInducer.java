package dev.suffixd.shard.sort;

/**
 * Sorts and names the LMS substrings in two scans, by the method of Grebnov's libsais. It needs six
 * counters for each code, and in return reads no text to compare substrings.
 *
 * <p>A code has four buckets, by the types of a suffix and of the one before it. The upward scan's
 * two kinds lie in the lower rows and the downward scan's in the upper rows, so a scan acts on
 * every entry that it passes. That frees the sign bit, which marks an entry whose substring so far
 * differs from that of the entry placed before it in its bucket. A scan counts the marks, and two
 * entries that it places in one bucket differ just if the count has changed between them.
 */
final class LmsInducer {
  private static final int SIGN = Integer.MIN_VALUE;
  private static final int BLOCK = TextAhead.BLOCK;
  private static final int COUNTERS = 6;

  private final CodedText text;
  private final int alphabet;
  private final Ints rows;
  private final BuildWorkers workers;
  private final TextAhead ahead;

  /**
   * Four numbers for each code: the cursor of its bucket in the lower rows and the count of marks
   * when that was last used, and the same two for the upper rows.
   */
  private final Ints cursors;

  /** For each code, where its lower and its upper buckets end. */
  private final Ints ends;

  private final int[] entries = new int[BLOCK];
  private final int[] offsets = new int[BLOCK];
  private final int[] positions = new int[BLOCK];
  private final int[] buckets = new int[BLOCK];
  private final int[] loaded = new int[BLOCK];
  private final long[] words = new long[BLOCK];
  private int marks;

  /** Takes a work array that starts with a zero for each position, and {@link #fits}. */
  LmsInducer(CodedText text, int alphabet, Ints room, BuildWorkers workers) {
    this.text = text;
    this.alphabet = alphabet;
    this.rows = room.slice(0, text.length());
    this.workers = workers;
    this.ahead = new TextAhead(text, rows, workers);
    this.cursors = room.slice(text.length(), text.length() + 4 * alphabet);
    this.ends = room.slice(text.length() + 4 * alphabet, text.length() + COUNTERS * alphabet);
  }

  /** Tells whether a work array has space for the counters too. */
  static boolean fits(CodedText text, int alphabet, Ints room) {
    return text.length() + (long) COUNTERS * alphabet <= room.length();
  }

  /**
   * Leaves the LMS positions other than terminators at the front, in the order of their substrings,
   * and returns their number. The last of each group of equal ones has the sign bit.
   */
  int sort(LmsPositions lmsPositions) {
    countKinds();
    int lower = layOut(0, 0);
    int all = layOut(2, lower);
    seed(lmsPositions);
    aimAtStarts(lower);
    ahead.scan(0, lower, true, TextAhead.Wanted.ALL, () -> scan(0, lower, true));
    turnMarks(lower, all);
    aimAtEnds();
    ahead.scan(lower, all, false, TextAhead.Wanted.ALL, () -> scan(lower, all, false));
    return collect();
  }

  /**
   * Counts in each code's four numbers: L and S after L, then L and S after S. A suffix after a
   * terminator induces nothing, and is left out.
   */
  private void countKinds() {
    cursors.clear(0, cursors.length());
    int[] codes = new int[BLOCK + 1];
    for (int end = text.length(), isS = 1, size; end > 0; end -= size) {
      size = Math.min(BLOCK, end);
      text.read(end - size - 1, size + 1, codes);
      isS = classify(codes, size, isS);
      CodedText.count(buckets, size, cursors);
    }
    cursors.set(2, 0);
  }

  /** Those that are left out get the number 2, which no suffix has: a terminator is of type S. */
  private int classify(int[] codes, int size, int isS) {
    for (int i = size; i > 0; i--) {
      int before = (codes[i - 1] - codes[i] - isS) >>> 31;
      buckets[i - 1] = codes[i - 1] == 0 ? 2 : 4 * codes[i] + 2 * before + isS;
      isS = before;
    }
    return isS;
  }

  /** Fills the ends of the lower or the upper buckets, and returns the last. */
  private int layOut(int kind, int end) {
    for (int code = 0; code < alphabet; code++) {
      end += cursors.get(4 * code + kind) + cursors.get(4 * code + kind + 1);
      ends.set(2 * code + kind / 2, end);
    }
    return end;
  }

  private void seed(LmsPositions lmsPositions) {
    aimAtEnds();
    int[] block = lmsPositions.newBlock();
    for (int i = 0; i < lmsPositions.blocks(); i++) {
      scatter(block, lmsPositions.read(i, block));
    }
    for (int code = 0; code < alphabet; code++) {
      int first = cursors.get(4 * code);
      if (first < ends.get(2 * code)) {
        rows.set(first, rows.get(first) | SIGN);
      }
    }
  }

  private void scatter(int[] block, int count) {
    for (int i = 0; i < count; i++) {
      buckets[i] = 4 * text.get(block[i]);
    }
    loadTargets(count);
    for (int i = 0; i < count; i++) {
      int target = cursors.get(buckets[i]) - 1;
      cursors.set(buckets[i], target);
      rows.set(target, block[i]);
    }
  }

  private void aimAtStarts(int lower) {
    for (int code = 0; code < alphabet; code++) {
      aim(code, code == 0 ? 0 : ends.get(2 * code - 2), code == 0 ? lower : ends.get(2 * code - 1));
    }
  }

  private void aimAtEnds() {
    for (int code = 0; code < alphabet; code++) {
      aim(code, ends.get(2 * code), ends.get(2 * code + 1));
    }
  }

  private void aim(int code, int lower, int upper) {
    cursors.set(4 * code, lower);
    cursors.set(4 * code + 1, -1);
    cursors.set(4 * code + 2, upper);
    cursors.set(4 * code + 3, -1);
  }

  /** A block ends at the first row that is still empty, since the block itself will fill that. */
  private void scan(int from, int to, boolean upward) {
    marks = 0;
    for (int done = 0, size = BLOCK; done < to - from; ) {
      size = Math.min(size, to - from - done);
      int first = upward ? from + done : to - done - size;
      rows.read(first, size, entries);
      int count = upward ? listFilled(0, 1, size) : listFilled(size - 1, -1, size);
      ahead.load(first, size, offsets, positions, count, words);
      findBuckets(count, upward ? 0 : 1);
      loadTargets(count);
      place(count, upward ? 0 : 1);
      size = Inducer.blockAfter(done, done + count, workers);
      done += count;
    }
  }

  private int listFilled(int offset, int step, int size) {
    int count = 0;
    for (; count < size && entries[offset] != 0; count++, offset += step) {
      offsets[count] = offset;
      positions[count] = entries[offset] & ~SIGN;
    }
    return count;
  }

  /** The suffix that is placed has the type {@code isS}. One after a terminator gets bucket 0. */
  private void findBuckets(int count, int isS) {
    int bits = text.bits();
    int mask = text.mask();
    for (int i = 0; i < count; i++) {
      int code = (int) (words[i] >>> bits) & mask;
      int before = (int) words[i] & mask;
      buckets[i] = (4 * code + 2 * ((before - code - isS) >>> 31)) & (-before >> 31);
    }
  }

  /** Prefetches the cursors and the rows that they point to. */
  private void loadTargets(int count) {
    if (alphabet > Inducer.FEW_BUCKETS) {
      for (int i = 0; i < count; i++) {
        loaded[i] = cursors.get(buckets[i]);
      }
      for (int i = 0, last = rows.length() - 1; i < count; i++) {
        loaded[i] = rows.get(Math.min(loaded[i], last));
      }
    }
  }

  /** A cursor moves up after an L suffix is placed, and down before an S suffix is. */
  private void place(int count, int isS) {
    int seen = marks;
    for (int i = 0; i < count; i++) {
      seen += entries[offsets[i]] >>> 31;
      int bucket = buckets[i];
      if (bucket != 0) {
        int target = cursors.get(bucket) - isS;
        rows.set(target, (positions[i] - 1) | ((cursors.get(bucket + 1) - seen) & SIGN));
        cursors.set(bucket, target + 1 - isS);
        cursors.set(bucket + 1, seen);
      }
    }
    marks = seen;
  }

  /** The upward scan has marked the first entry of each group, and the other will meet the last. */
  private void turnMarks(int from, int to) {
    for (int end = to, mark = SIGN, size; end > from; end -= size) {
      size = Math.min(BLOCK, end - from);
      rows.read(end - size, size, entries);
      mark = turn(size, mark);
      rows.write(end - size, size, entries);
    }
  }

  private int turn(int size, int mark) {
    for (int i = size - 1; i >= 0; i--) {
      int entry = entries[i];
      int change = (entry ^ mark) & (entry | -entry) & SIGN;
      entries[i] = entry ^ change;
      mark ^= change;
    }
    return mark;
  }

  private int collect() {
    int sorted = 0;
    for (int code = 1; code < alphabet; code++) {
      for (int row = cursors.get(4 * code), end = ends.get(2 * code); row < end; row++) {
        rows.set(sorted++, rows.get(row));
      }
    }
    return sorted;
  }
}
