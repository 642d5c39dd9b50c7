package dev.suffixd.shard.index;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.succinct.Internal;

/** What every layout can do. Safe to share between threads. */
@Internal
public interface TextIndex {
  /** Returns the symbols in the ranges, one range after another, each of {@link Alphabet#width}. */
  byte[] extract(Ranges ranges);

  /** Returns how many positions a scan passes in the time that locating one occurrence takes. */
  int positionCost();

  /**
   * Returns how many times faster {@link #extract} reads a long range than the scan of {@link
   * #positionCost} passes it.
   */
  default int extractSpeed() {
    return 1;
  }
}
