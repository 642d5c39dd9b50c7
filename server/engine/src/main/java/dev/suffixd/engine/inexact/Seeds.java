package dev.suffixd.engine.inexact;

import java.util.List;

/**
 * Strings of which every occurrence of a needle holds one.
 *
 * @param count how often they occur in the shard
 * @param whole whether they are the needle's occurrences themselves, each once, but for the test of
 *     whole words
 */
record Seeds(List<Seed> all, long count, boolean whole) {
  /** Stands for a needle with no seeds, whose text has to be scanned. */
  static final Seeds NONE = new Seeds(List.of(), Integer.MAX_VALUE, false);

  /** A string, and for a needle that is no expression the symbols of an occurrence before it. */
  record Seed(byte[] symbols, int offset) {}

  /** Returns the seeds of a needle that holds a seed of one of the parts. */
  static Seeds union(List<Seeds> parts) {
    long count = parts.stream().mapToLong(Seeds::count).sum();
    return count >= NONE.count
        ? NONE
        : new Seeds(parts.stream().flatMap(part -> part.all.stream()).toList(), count, false);
  }

  /** Returns the same strings for an expression, which needs only their own positions. */
  Seeds withoutOffsets() {
    return new Seeds(all.stream().map(seed -> new Seed(seed.symbols(), 0)).toList(), count, whole);
  }

  Seeds orRarer(Seeds other) {
    return other.count < count || (other.count == count && other.whole) ? other : this;
  }
}
