package dev.suffixd.shard.sort;

import static dev.suffixd.succinct.LittleEndian.LONG;

import dev.suffixd.shard.Monitor;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/**
 * Computes an LCP array from a sample of its values in text order (the sparse Φ algorithm of
 * Kärkkäinen, Manzini and Puglisi).
 *
 * <p>From one position to the next the value falls by at most 1. So the samples take linear time,
 * and each gives the positions after it a bound to start comparing from: O(qn) comparisons in all
 * for a sample of every q-th position, done a word at a time. Space: 5n / q bytes.
 */
public final class SparseLcp {
  private static final int STEP = 16;
  private static final int BLOCK = 256;

  private final MemorySegment codes;
  private final int shift;

  /** The lowest bit of each code in a word, and the highest. */
  private final long lows;

  private final long highs;

  private SparseLcp(Longs text) {
    this.codes = text.segment();
    this.shift = Integer.numberOfTrailingZeros(text.width());
    this.lows = Long.divideUnsigned(-1L, ~(-1L << (8 << shift)));
    this.highs = lows << ((8 << shift) - 1);
  }

  static long temporaryBytes(long rows) {
    return Longs.bytes(Math.ceilDiv(rows, STEP), Longs.WIDE);
  }

  /** Fills {@code lcp}. The code 0 equals nothing, and the text ends in it. */
  static void compute(Longs text, Longs positions, Longs lcp, Arena temporary, Monitor monitor) {
    SparseLcp comparer = new SparseLcp(text);
    Longs samples = comparer.sample(positions, temporary, monitor);
    comparer.fill(positions, samples, 0, positions.length(), lcp, monitor);
  }

  /**
   * Returns the LCP values of a shard with all its suffixes. The arena must be usable by all the
   * {@link BuildWorkers}.
   */
  public static Ints of(SortedSuffixes suffixes, Arena arena, BuildWorkers workers) {
    CodedText text = suffixes.text();
    int rows = suffixes.length();
    SparseLcp comparer =
        new SparseLcp(new Longs(text.segment().asSlice(text.offset(0)), rows, 1 << text.shift()));
    Longs positions = new Longs(suffixes.positions().segment(), rows, Integer.BYTES);
    Ints values = Ints.allocate(rows, arena);
    Longs lcp = new Longs(values.segment(), rows, Integer.BYTES);
    try (Workspace temporary = BuildWorkers.workspace(rows)) {
      Longs samples = comparer.sample(positions, temporary, workers);
      workers.split(rows, (from, to) -> comparer.fill(positions, samples, from, to, lcp, workers));
    }
    return values;
  }

  private Longs sample(Longs positions, Arena arena, Monitor monitor) {
    Longs samples = Longs.allocate(Math.ceilDiv(positions.length(), STEP), Longs.WIDE, arena);
    for (long row = 1; row < positions.length(); row++) {
      long position = positions.get(row);
      if (position % STEP == 0) {
        samples.set(position / STEP, positions.get(row - 1));
      }
      LoopProgress.at(row, monitor);
    }
    for (long sample = 0, known = 0; sample < samples.length(); sample++) {
      known += common(sample * STEP + known, samples.get(sample) + known);
      samples.set(sample, known);
      known = Math.max(0, known - STEP);
      LoopProgress.at(sample, monitor);
    }
    return samples;
  }

  /** The first two loops over a block only prefetch, so that their cache misses overlap. */
  private void fill(
      Longs positions, Longs samples, long from, long to, Longs lcp, Monitor monitor) {
    long[] at = new long[BLOCK + 1];
    long[] known = new long[BLOCK];
    long[] stops = new long[BLOCK];
    for (long first = Math.max(1, from); first < to; first += BLOCK) {
      int count = (int) Math.min(BLOCK, to - first);
      at[0] = positions.get(first - 1);
      for (int i = 0; i < count; i++) {
        long position = positions.get(first + i);
        long bound = samples.get(position / STEP) - (position & (STEP - 1));
        at[i + 1] = position;
        known[i] = bound & ~(bound >> 63);
      }
      for (int i = 0; i < count; i++) {
        stops[i] = stops(at[i] + known[i], at[i + 1] + known[i]);
      }
      for (int i = 0; i < count; i++) {
        long more =
            stops[i] != 0 ? codesBelow(stops[i]) : common(at[i] + known[i], at[i + 1] + known[i]);
        lcp.set(first + i, known[i] + more);
        LoopProgress.at(first + i, monitor);
      }
    }
  }

  private long common(long a, long b) {
    for (long done = 0; ; done += Long.BYTES >> shift) {
      long stops = stops(a + done, b + done);
      if (stops != 0) {
        return done + codesBelow(stops);
      }
    }
  }

  /** Returns a word whose lowest one, if any, is in the first code that differs or is 0. */
  private long stops(long a, long b) {
    long word = codes.get(LONG, a << shift);
    return (word ^ codes.get(LONG, b << shift)) | ((word - lows) & ~word & highs);
  }

  private int codesBelow(long stops) {
    return Long.numberOfTrailingZeros(stops) >> (3 + shift);
  }
}
