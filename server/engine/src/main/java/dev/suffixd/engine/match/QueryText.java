package dev.suffixd.engine.match;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.index.Patterns;
import java.util.Arrays;
import java.util.List;

/** One strand of a query. A <em>run</em> is a longest stretch of symbols that can equal others. */
record QueryText(byte[] symbols, Alphabet alphabet) {
  int length() {
    return symbols.length / alphabet.width();
  }

  long symbol(int position) {
    return alphabet.symbol(symbols, position);
  }

  /** Tells whether a position lies in a run. It may lie outside the query. */
  boolean canMatch(int position) {
    return position >= 0
        && position < length()
        && (alphabet != Alphabet.DNA || isBase(symbols[position]));
  }

  private static boolean isBase(byte symbol) {
    return symbol == 'A' || symbol == 'C' || symbol == 'G' || symbol == 'T';
  }

  /** Returns the first position from this one on that lies in a run, or the length. */
  int runStart(int position) {
    while (position < length() && !canMatch(position)) {
      position++;
    }
    return position;
  }

  /** Returns the first position from this one on that lies in no run. */
  int runEnd(int position) {
    if (alphabet != Alphabet.DNA) {
      return length();
    }
    while (position < symbols.length && isBase(symbols[position])) {
      position++;
    }
    return position;
  }

  byte[] slice(int from, int to) {
    return Arrays.copyOfRange(symbols, from * alphabet.width(), to * alphabet.width());
  }

  Patterns patterns(List<byte[]> slices) {
    return Patterns.of(slices, alphabet);
  }

  /** Returns how many of some symbols equal the query's from a position on. They must fit. */
  int shared(int from, byte[] others) {
    int width = alphabet.width();
    int mismatch =
        Arrays.mismatch(
            symbols, from * width, from * width + others.length, others, 0, others.length);
    return (mismatch < 0 ? others.length : mismatch) / width;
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
