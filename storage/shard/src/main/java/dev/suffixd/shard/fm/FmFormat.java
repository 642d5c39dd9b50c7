package dev.suffixd.shard.fm;

/** The sections of the FM-index. A stored symbol is a byte value plus 1, or the terminator. */
final class FmFormat {
  /** A {@code WaveletTree} of the symbol before each row's suffix. */
  static final String BWT = "bwt";

  /** {@code SparseBits} of the rows whose position is a multiple of {@link #POSITION_STEP}. */
  static final String MARKS = "samples.marks";

  /** A {@code PackedArray} of each marked row's position, divided by {@link #POSITION_STEP}. */
  static final String POSITIONS = "samples.positions";

  /**
   * A {@code PackedArray} of the position of each row that starts a document. All terminators are
   * one symbol in the wavelet tree, so LF cannot step over one, and ends here instead.
   */
  static final String STARTS = "samples.starts";

  /** A {@code PackedArray} of the row of every {@link #ROW_STEP}-th position. */
  static final String ROWS = "samples.rows";

  static final int TERMINATOR = 0;
  static final int ALPHABET = 257;
  static final int POSITION_STEP = 32;
  static final int ROW_STEP = 64;

  private FmFormat() {}

  static int stored(byte symbol) {
    return (symbol & 255) + 1;
  }
}
