package dev.suffixd.succinct;

/**
 * Takes a whole range of a {@link Wavelet}'s positions to their places. The positions that have the
 * same symbol get consecutive places, so the range falls into a few runs. A value for each position
 * moves along with it. For one thread.
 */
@Internal
public interface RangeSplitter {
  /** Receives runs. */
  interface Runs {
    /** Takes {@code count} places of a symbol, whose values now start at the index {@code at}. */
    void add(int symbol, int place, int at, int count);
  }

  /** A sequence that has a splitter. */
  interface Source {
    /** Returns a splitter that moves the given values. */
    RangeSplitter splitter(int[] values, Runs runs);
  }

  /** Splits {@code count} positions, whose values start at the index {@code at}. */
  void split(int position, int at, int count);
}
