package dev.suffixd.shard.sort;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Loads, for a scan of induced sorting, the two codes before each entry's position. Those reads are
 * random, and take half of a scan's time. So a helper thread, if one is free, makes them some
 * thousand rows ahead of the scan.
 *
 * <p>The scan never waits for the helper. It loads for itself the rows that the helper has not
 * reached, and the entries that were placed after the helper had passed. A helper that falls behind
 * jumps ahead, so the two share the loads.
 */
final class TextAhead {
  /** Which entries a scan acts on, by their sign bit. */
  enum Wanted {
    POSITIVE,
    NEGATIVE,
    ALL
  }

  /** The most rows that a scan asks for at once. */
  static final int BLOCK = 1024;

  private static final int RING = 32 * BLOCK;
  private static final int LEAD = 4 * BLOCK;

  /** The scan takes several times as long to pass a full ring. */
  private static final long PAUSE_NANOS = 10_000;

  /** A shorter scan ends before a helper has started. */
  private static final int MIN_ROWS = 1 << 17;

  private final CodedText text;
  private final Ints rows;
  private final BuildWorkers workers;
  private final int[] missing = new int[BLOCK];
  private @Nullable Helper helper;

  TextAhead(CodedText text, Ints rows, BuildWorkers workers) {
    this.text = text;
    this.rows = rows;
    this.workers = workers;
  }

  /** Runs a scan of the rows {@code [from, to)}. */
  void scan(int from, int to, boolean upward, Wanted wanted, Runnable scan) {
    if (to - from < MIN_ROWS || !workers.hasSpare()) {
      scan.run();
      return;
    }
    helper = new Helper(from, to, upward, wanted);
    workers.assisted(scan, helper::loadBlock);
    helper = null;
  }

  /**
   * Gives what {@link CodedText#pairsBefore} does, for some entries of a block of rows.
   *
   * @param offsets where in the block each of them is
   */
  void load(int first, int size, int[] offsets, int[] positions, int count, long[] words) {
    if (helper == null || !helper.hasLoaded(first, size)) {
      text.pairsBefore(positions, count, words);
      return;
    }
    int missed = helper.take(first, offsets, positions, count, words, missing);
    for (int i = 0; i < missed; i++) {
      words[missing[i]] = text.word(positions[missing[i]] - 2);
    }
  }

  /** Progress counts rows from where the scan starts. A row has a slot in a ring. */
  private final class Helper {
    private final int from;
    private final int to;
    private final boolean upward;
    private final Wanted wanted;

    /** A slot may be stale, but its word always belongs to its position. */
    private final int[] slotPositions = new int[RING];

    private final long[] slotWords = new long[RING];

    private final int[] entries = new int[BLOCK];
    private final int[] slots = new int[BLOCK];
    private final long[] words = new long[BLOCK];
    private volatile int scanned;
    private volatile int loaded;

    Helper(int from, int to, boolean upward, Wanted wanted) {
      this.from = from;
      this.to = to;
      this.upward = upward;
      this.wanted = wanted;
    }

    boolean hasLoaded(int first, int size) {
      int done = upward ? first - from : to - first - size;
      scanned = done;
      return done + size <= loaded;
    }

    /** Copies the words that it has, and lists the entries for which it has none. */
    int take(int first, int[] offsets, int[] positions, int count, long[] out, int[] missing) {
      int missed = 0;
      for (int i = 0; i < count; i++) {
        int slot = (first + offsets[i]) & (RING - 1);
        out[i] = slotWords[slot];
        missing[missed] = i;
        // A slot that was never filled has the position 0 and the word 0, which is right.
        missed += -(slotPositions[slot] ^ positions[i]) >>> 31;
      }
      return missed;
    }

    void loadBlock() {
      int behind = scanned;
      long start = loaded - behind < BLOCK ? (long) behind + LEAD : loaded;
      int size = (int) Math.min(BLOCK, to - from - start);
      if (size <= 0 || start + size - behind > RING) {
        LockSupport.parkNanos(PAUSE_NANOS);
        return;
      }
      int first = (int) (upward ? from + start : to - start - size);
      rows.read(first, size, entries);
      int count = pick(first, size);
      text.pairsBefore(entries, count, words);
      store(count);
      loaded = (int) start + size;
    }

    private int pick(int first, int size) {
      int invert = wanted == Wanted.POSITIVE ? -1 : 0;
      int always = wanted == Wanted.ALL ? -1 : 0;
      int count = 0;
      for (int i = 0; i < size; i++) {
        int entry = entries[i];
        int position = entry & Integer.MAX_VALUE;
        slots[count] = (first + i) & (RING - 1);
        entries[count] = position;
        count += (((entry ^ invert) | always) & -position) >>> 31;
      }
      return count;
    }

    private void store(int count) {
      for (int i = 0; i < count; i++) {
        slotPositions[slots[i]] = entries[i];
        slotWords[slots[i]] = words[i];
      }
    }
  }
}
