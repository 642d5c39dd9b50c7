package dev.suffixd.shard.codec.fast;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * For every 2^s-th row, the 8 bytes of units that follow what the {@link PrefixTable} has matched.
 * Searching these keys narrows a pattern's rows at one cache miss for several steps, where a step
 * in the suffix array takes two. A coarse sample, which mostly stays in the cache, is searched
 * before a fine one.
 *
 * <p>Space: 64 / 2^s bits a row. Format: the keys (8 bytes each). A key's first unit is its
 * highest, and a terminator and all after it are zeros.
 */
final class KeySample {
  private static final int LANES = 256;

  private final MemorySegment keys;

  private final int shift;

  KeySample(MemorySegment section, int shift) {
    this.shift = shift;
    this.keys = section;
  }

  static MemorySegment write(FastKind kind, SortedSuffixes suffixes, int shift, Arena arena) {
    int skipped = PrefixTable.length(kind, suffixes);
    int samples = Math.ceilDiv(suffixes.length(), 1 << shift);
    boolean tokens = kind.alphabet() == Alphabet.TOKENS;
    int bits = Byte.SIZE << (tokens ? suffixes.text().shift() : 0);
    MemorySegment keys = arena.allocate(LONG, samples);
    for (long sample = 0; sample < samples; sample++) {
      int position = suffixes.positions().get((int) sample << shift);
      long key = 0;
      for (int i = -skipped; i < Long.SIZE / bits; i++) {
        int code = suffixes.text().get(position++);
        if (code == 0) {
          break;
        } else if (i >= 0) {
          long unit = tokens ? code : suffixes.symbols().applyAsLong(code);
          key |= unit << (Long.SIZE - (i + 1) * bits);
        }
      }
      keys.setAtIndex(LONG, sample, key);
    }
    return keys;
  }

  private int samplesBefore(int row) {
    return (int) ((row + (1L << shift) - 1) >>> shift);
  }

  /**
   * Returns the part of a range between the nearest samples that cannot start with a pattern.
   *
   * @param least the smallest key that a suffix with the pattern can have
   * @param most the largest
   */
  long narrow(long range, long least, long most) {
    int end = samplesBefore(RowRange.end(range));
    int first = skip(samplesBefore(RowRange.start(range)), end, least, 0);
    int last = isLast(first, end, most) ? first : skip(first, end, most, 1);
    return endAt(startAt(range, first), last);
  }

  /**
   * Tells whether no sample from this one on can start with the pattern, which is the usual case.
   */
  private boolean isLast(int sample, int end, long most) {
    return sample == end || isBefore(sample, most, 1) == 0;
  }

  private long startAt(long range, int sample) {
    return RowRange.of(
        Math.max(RowRange.start(range), ((sample - 1) << shift) + 1), RowRange.end(range));
  }

  private long endAt(long range, int sample) {
    return RowRange.of(
        RowRange.start(range), (int) Math.min(RowRange.end(range), (long) sample << shift));
  }

  /**
   * Returns the first sample that is not {@link #isBefore} a key. It reads three keys at a time,
   * whose cache misses overlap.
   */
  private int skip(int first, int end, long key, int limit) {
    while (first < end) {
      int quarter = (end - first + 3) >>> 2;
      int passed =
          isBefore(first + quarter - 1, key, limit)
              + isBefore(Math.min(first + 2 * quarter, end) - 1, key, limit)
              + isBefore(Math.min(first + 3 * quarter, end) - 1, key, limit);
      first = Math.min(end, first + passed * quarter);
      end = Math.min(end, first + quarter - 1 + passed / 3);
    }
    return first;
  }

  /** Narrows many ranges in the same way. */
  void narrow(long[] ranges, long[] least, long[] most) {
    int lanes = Math.min(LANES, ranges.length);
    int[] firsts = new int[lanes];
    int[] spans = new int[lanes];
    int[] active = new int[lanes];
    for (int from = 0; from < ranges.length; from += lanes) {
      int count = Math.min(lanes, ranges.length - from);
      for (int i = 0; i < count; i++) {
        firsts[i] = samplesBefore(RowRange.start(ranges[from + i]));
        spans[i] = samplesBefore(RowRange.end(ranges[from + i])) - firsts[i];
      }
      skip(firsts, spans, active, count, least, from, 0);
      for (int i = 0; i < count; i++) {
        int end = samplesBefore(RowRange.end(ranges[from + i]));
        ranges[from + i] = startAt(ranges[from + i], firsts[i]);
        spans[i] = isLast(firsts[i], end, most[from + i]) ? 0 : end - firsts[i];
      }
      skip(firsts, spans, active, count, most, from, 1);
      for (int i = 0; i < count; i++) {
        ranges[from + i] = endAt(ranges[from + i], firsts[i]);
      }
    }
  }

  /**
   * Moves each search past the keys that are {@link #isBefore} its own. All halve in step, and
   * without a branch, so that their cache misses overlap.
   */
  private void skip(
      int[] firsts, int[] spans, int[] active, int count, long[] sought, int from, int limit) {
    int left = 0;
    for (int i = 0; i < count; i++) {
      active[left] = i;
      left += -spans[i] >>> 31;
    }
    while (left > 0) {
      int searching = left;
      left = 0;
      for (int lane = 0; lane < searching; lane++) {
        int i = active[lane];
        int half = spans[i] >>> 1;
        int passed = -isBefore(firsts[i] + half, sought[from + i], limit);
        // Either way, {@code half} keys remain. If the span was even, they include one that was
        // already passed.
        firsts[i] += (spans[i] - half) & passed;
        spans[i] = half;
        active[left] = i;
        left += -half >>> 31;
      }
    }
  }

  /**
   * Returns 1 if a sample's key is less than {@code key}, or with a {@code limit} of 1 not greater.
   * It drops the keys' last bit so that it can subtract them, since a comparison would be compiled
   * to a branch.
   */
  private int isBefore(int sample, long key, int limit) {
    long sampled = keys.get(LONG, (long) sample * Long.BYTES);
    return (int) (((sampled >>> 1) - (key >>> 1) - limit) >>> 63);
  }
}
