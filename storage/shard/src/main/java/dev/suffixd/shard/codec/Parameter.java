package dev.suffixd.shard.codec;

import dev.suffixd.shard.ShardFormat;

/** A number that trades a shard's size against its speed. A header stores it under this name. */
public enum Parameter {
  /** The binary logarithm of the bytes that one checksum covers. */
  CHUNK_SHIFT(6, 30),

  /** The distance between the positions that an FM-index stores. */
  POSITION_STEP(1, 1 << 16),

  /** The distance between the positions whose row an FM-index stores. */
  ROW_STEP(1, 1 << 16),

  /** The rows for each entry of an FM-index's table of k-mers. */
  ROWS_PER_KMER(1, Integer.MAX_VALUE),

  /** The binary logarithm of the bytes in a block of an FM-index's stored text, or 0 for none. */
  TEXT_BLOCK_SHIFT(0, 16),

  /** The positions for each entry of a suffix array's table of prefixes. */
  POSITIONS_PER_PREFIX(1, Integer.MAX_VALUE),

  /** The most entries of that table. */
  MOST_PREFIXES(1, 1 << 28),

  /** The binary logarithm of the distance between the rows of a suffix array's coarse keys. */
  COARSE_KEY_SHIFT(0, 16),

  /** The same for its fine keys. */
  FINE_KEY_SHIFT(0, 16),

  /** The δ of a fully-compressed tree, or 0 to let each shard's size decide. */
  DELTA(0, ShardFormat.MAX_TREE_SAMPLING);

  private final int least;
  private final int most;

  Parameter(int least, int most) {
    this.least = least;
    this.most = most;
  }

  void check(int value) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          "%s is %d, and must be from %d to %d".formatted(this, value, least, most));
    }
  }
}
