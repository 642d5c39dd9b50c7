package dev.suffixd.engine.match;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.index.Patterns;
import java.util.Arrays;

/**
 * The strands of some queries, end to end. A <em>run</em> is a longest stretch of one strand whose
 * symbols can equal others. No match leaves its run, so a scan takes the whole as one query.
 *
 * @param ends where each strand ends, rising; empty strands are left out
 */
record QueryText(byte[] symbols, int[] ends, Alphabet alphabet) {
  /** Has a bit for each of ACGT, and for no other symbol of DNA, modulo 64. */
  private static final long BASES =
      1L << ('A' & 63) | 1L << ('C' & 63) | 1L << ('G' & 63) | 1L << ('T' & 63);

  int length() {
    return symbols.length / alphabet.width();
  }

  long symbol(int position) {
    return alphabet.symbol(symbols, position);
  }

  /** Tells whether a position lies in a run. It may lie outside the query. */
  private boolean canMatch(int position) {
    return position >= 0
        && position < length()
        && (alphabet != Alphabet.DNA || isBase(symbols[position]));
  }

  private static boolean isBase(byte symbol) {
    return (BASES >>> symbol & 1) != 0;
  }

  /** Returns the first position from this one on that lies in a run, or the length. */
  int runStart(int position) {
    while (position < length() && !canMatch(position)) {
      position++;
    }
    return position;
  }

  /** Returns the end of the run at a position, or the length. */
  int runEnd(int position) {
    int end = strandEnd(position);
    while (alphabet == Alphabet.DNA && position < end && isBase(symbols[position])) {
      position++;
    }
    return alphabet == Alphabet.DNA ? position : end;
  }

  private int strandEnd(int position) {
    int found = Arrays.binarySearch(ends, position + 1);
    return ends[Math.min(ends.length - 1, found < 0 ? ~found : found)];
  }

  /** Tells whether an interval lies in a run, if all but its first and last symbol do. */
  boolean isInRun(int from, int to) {
    return canMatch(from) && canMatch(to - 1) && strandEnd(from) >= to;
  }

  /** Returns the first {@code count} of some intervals, which are given by their ends. */
  Patterns patterns(int[] ends, int[] lengths, int count) {
    int width = alphabet.width();
    int[] starts = new int[count + 1];
    for (int i = 0; i < count; i++) {
      starts[i + 1] = starts[i] + lengths[i] * width;
    }
    byte[] copy = new byte[starts[count]];
    for (int i = 0; i < count; i++) {
      System.arraycopy(
          symbols, (ends[i] - lengths[i]) * width, copy, starts[i], lengths[i] * width);
    }
    return new Patterns(copy, starts, width);
  }

  /** Tells whether the query has the same {@code length} symbols at two positions. */
  boolean repeats(int earlier, int later, int length) {
    int width = alphabet.width();
    return length <= length() - later
        && Arrays.equals(
            symbols,
            earlier * width,
            (earlier + length) * width,
            symbols,
            later * width,
            (later + length) * width);
  }
}
