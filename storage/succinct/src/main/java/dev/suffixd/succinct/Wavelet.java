package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;

/**
 * A sequence of fewer than 2^31 symbols with access, rank and select (Ocker 2.5).
 *
 * <p>Queries speak of a <em>place</em>: the number of smaller symbols in the whole sequence, plus
 * the symbol's rank. That is where a stable sort would put the symbol. If the sequence is a
 * Burrows-Wheeler transform, going from a position to its place is LF, and going back is ψ.
 */
public interface Wavelet {
  /** Returns the number of symbols. */
  int length();

  /** Returns how many symbols are smaller than {@code 0 <= symbol <= the alphabet's size}. */
  int smaller(int symbol);

  /**
   * Returns the places of {@code symbol} at two positions from 0 to {@code length()}: the one at
   * {@code from} in the high half, and the one at {@code to} in the low half.
   */
  long places(int symbol, int from, int to);

  /** Returns the symbol at a position in the high half, and its place in the low half. */
  long symbolAndPlace(int position);

  /** Returns the symbol that has a place. */
  int symbolOf(int place);

  /** Returns the position of the symbol that has a place. */
  int positionOf(int place);

  /** Replaces each of the first {@code count} places by its {@link #positionOf}. */
  default void positionsOf(int[] places, int count) {
    for (int i = 0; i < count; i++) {
      places[i] = positionOf(places[i]);
    }
  }

  /** Returns a batch for up to {@code capacity} queries at once. A few hundred are fastest. */
  Batch batch(int capacity);

  /** Returns the bytes that it is read from. */
  MemorySegment segment();

  /** Runs many queries level by level, so that their cache misses overlap. For one thread. */
  interface Batch {
    /** Replaces {@code from[i]} and {@code to[i]} by the places of {@code symbols[i]} there. */
    void places(int[] symbols, int[] from, int[] to, int count);

    /**
     * Puts the symbol at {@code positions[i]} in {@code symbols[i]}, and replaces {@code
     * positions[i]} by its place.
     */
    void symbolsAndPlaces(int[] positions, int[] symbols, int count);

    /**
     * Follows chains, in which each place is the next position. Chain i begins at {@code
     * positions[i]}, and gives each step's {@link #symbolAndPlace} to {@code out}, from {@code
     * starts[i]} up to {@code starts[i + 1]}. No chain may be empty.
     */
    void chains(int[] positions, int[] starts, int count, long[] out);
  }

  /** Takes the symbols in order, each exactly as often as was announced. */
  interface Builder {
    /** Appends {@code symbols[0, count)}. */
    void add(int[] symbols, int count);

    /** Returns the sequence. The builder must not be used again. */
    Wavelet build();
  }
}
