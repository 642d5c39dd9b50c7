package dev.suffixd.engine.exact;

import dev.suffixd.engine.cursor.Place;
import dev.suffixd.shard.index.Ranges;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A batch of occurrences in one shard, each with the key from which a stream would give it. */
public final class Hits {
  private static final int[] NONE = {};

  private static final int FIRST_CAPACITY = 64;

  private final int most;
  private long[] keys = {};
  public int[] needles = NONE;
  public int[] positions = NONE;

  /** Empty unless the needles have options. */
  public int[] lengths = NONE;

  public int[] mismatches = NONE;
  public int size;

  /** The key after the batch, or {@link Place#END}. */
  public long next = Place.END;

  /** Makes an empty batch that takes so many. */
  Hits(int most) {
    this.most = most;
  }

  /** Returns a batch for {@link #addMeasured}. */
  public static Hits measured(int most) {
    Hits hits = new Hits(most);
    hits.reserve(most);
    hits.lengths = new int[most];
    hits.mismatches = new int[most];
    return hits;
  }

  /** Makes room for so many in all. */
  void reserve(int capacity) {
    if (capacity > keys.length) {
      keys = Arrays.copyOf(keys, capacity);
      needles = Arrays.copyOf(needles, capacity);
      positions = Arrays.copyOf(positions, capacity);
    }
  }

  /**
   * Returns the occurrences in a window of the text, from a key of {@link DocumentOrder} on.
   *
   * @param startingAt is asked of each position in turn how many needles start there
   * @param found then gives each of those, in order
   */
  static Hits scan(
      Ranges window, long key, int most, IntUnaryOperator startingAt, IntUnaryOperator found) {
    Hits hits = new Hits(most);
    for (int range = 0; range < window.size(); range++) {
      for (int position = window.start(range); position < window.end(range); position++) {
        for (int i = 0, count = startingAt.applyAsInt(position); i < count; i++) {
          int needle = found.applyAsInt(i);
          long next = key(position, needle);
          if (next >= key && !hits.add(next, needle, position)) {
            return hits;
          }
        }
      }
      hits.next = key(window.end(range), 0);
    }
    return hits;
  }

  /** Returns a key that sorts by its first part, then its second. */
  public static long key(int first, int second) {
    return (long) first << 32 | second;
  }

  /** Returns a key's first part. */
  public static int first(long key) {
    return (int) (key >>> 32);
  }

  /** Returns a key's second part. */
  public static int second(long key) {
    return (int) key;
  }

  /** Does what {@link #add} does, for a key that is a position and a needle with options. */
  public boolean addMeasured(long key, int length, int differing) {
    return addMeasured(key, key, length, differing);
  }

  /** The same under another key than that {@code place}. */
  boolean addMeasured(long key, long place, int length, int differing) {
    if (size < most) {
      lengths[size] = length;
      mismatches[size] = differing;
    }
    return add(key, second(place), first(place));
  }

  /** Returns an occurrence's length, or 0 if its needle tells that. */
  int length(int index) {
    return index < lengths.length ? lengths[index] : 0;
  }

  int mismatches(int index) {
    return index < mismatches.length ? mismatches[index] : 0;
  }

  /** Appends an occurrence, or if the batch is full ends it before that one and returns false. */
  boolean add(long key, int needle, int position) {
    if (size == most) {
      next = key;
      return false;
    }
    ensure(size + 1);
    keys[size] = key;
    needles[size] = needle;
    positions[size++] = position;
    return true;
  }

  /** Does what {@link #add} does for some keys of {@link DocumentOrder}, each plus a shift. */
  boolean addAll(long[] found, int from, int to, long shift) {
    int count = Math.min(to - from, most - size);
    ensure(size + count);
    for (int i = 0; i < count; i++) {
      long key = found[from + i] + shift;
      keys[size + i] = key;
      needles[size + i] = second(key);
      positions[size + i] = first(key);
    }
    size += count;
    return from + count == to || add(found[from + count] + shift, 0, 0);
  }

  private void ensure(int needed) {
    if (needed > keys.length) {
      reserve(Math.min(most, Math.max(needed, Math.max(FIRST_CAPACITY, 2 * size))));
    }
  }

  /** Does what {@link #add} does for rows {@code [start, end)}, keyed by the needle and the row. */
  boolean addRows(int needle, int start, int end) {
    int needed = (int) Math.min(most, (long) size + end - start);
    ensure(needed);
    int at = size;
    int row = start;
    for (; at < needed; row++, at++) {
      keys[at] = key(needle, row);
      needles[at] = needle;
      positions[at] = row;
    }
    size = at;
    return row >= end || add(key(needle, row), needle, row);
  }

  /** Drops the occurrences whose positions fail a test. */
  void keep(IntPredicate test) {
    int before = size;
    size = 0;
    for (int i = 0; i < before; i++) {
      if (test.test(positions[i])) {
        add(keys[i], needles[i], positions[i]);
      }
    }
  }

  /** Returns the key after the first {@code count} occurrences. */
  public long keyAfter(int count) {
    return count < size ? keys[count] : next;
  }
}
