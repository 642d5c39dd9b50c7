package dev.suffixd.engine.search;

import dev.suffixd.engine.cursor.Place;
import java.util.function.IntPredicate;

/** A batch of occurrences in one shard, each with the key from which a stream would give it. */
final class Hits {
  final long[] keys;
  final int[] needles;
  final int[] positions;
  int size;

  /** The key after the batch, or {@link Place#END}. */
  long next = Place.END;

  Hits(int capacity) {
    this.keys = new long[capacity];
    this.needles = new int[capacity];
    this.positions = new int[capacity];
  }

  /** Returns a key that sorts by its first part, then its second. */
  static long key(int first, int second) {
    return (long) first << 32 | second;
  }

  static int first(long key) {
    return (int) (key >>> 32);
  }

  static int second(long key) {
    return (int) key;
  }

  /** Appends an occurrence, or if the batch is full ends it before that one and returns false. */
  boolean add(long key, int needle, int position) {
    if (size == keys.length) {
      next = key;
      return false;
    }
    keys[size] = key;
    needles[size] = needle;
    positions[size++] = position;
    return true;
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
  long keyAfter(int count) {
    return count < size ? keys[count] : next;
  }
}
