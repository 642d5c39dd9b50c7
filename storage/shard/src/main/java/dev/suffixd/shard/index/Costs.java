package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/**
 * What a layout's operations take in large batches, in nanoseconds. The values were measured on
 * shards that are far larger than the processor's cache. Only their ratios matter.
 *
 * @param locate to find the position of one row
 * @param locateInRange the same for a row of a wide range that is located as a whole
 * @param row to find the row of one position of a long stretch of text
 * @param seek to start extracting at a place that is far from the last one
 * @param nearSymbol to extract each symbol at such a place
 * @param symbol to extract each symbol of a long stretch
 */
@Internal
public record Costs(
    double locate,
    double locateInRange,
    double row,
    double seek,
    double nearSymbol,
    double symbol) {
  /** Returns how many positions' rows are found in the time that locating one row takes. */
  public int positionsPerLocate() {
    return (int) Math.max(1, locate / row);
  }

  /** Returns the time to extract short ranges that are spread over a text of so many symbols. */
  public double extract(long ranges, long length, long symbols) {
    return Math.min(ranges * (seek + length * nearSymbol), symbols * symbol);
  }
}
