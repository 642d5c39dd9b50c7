package dev.suffixd.shard.codec.fm;

/**
 * The sections of the FM-index. Its symbols are the shard's codes, and one more that never occurs
 * and stands for every symbol that the shard lacks. {@link FmKind} gives the steps.
 */
final class FmFormat {
  /** A {@code Wavelet} of the symbol before each row's suffix. */
  static final String BWT = "bwt";

  /** The same as a {@code BaseVector}. A shard has one of the two. */
  static final String BASES = "bwt.bases";

  /** A {@link KmerTable}. */
  static final String KMERS = "bwt.kmers";

  /** {@code SparseBits} of the rows whose position is a multiple of the position step. */
  static final String MARKS = "samples.marks";

  /** A {@code PackedArray} of each marked row's position, divided by that step. */
  static final String POSITIONS = "samples.positions";

  /**
   * A {@code PackedArray} of the position of each row that starts a document. All terminators are
   * one symbol in the wavelet tree, so LF cannot step over one, and ends here instead.
   */
  static final String STARTS = "samples.starts";

  /** A {@code PackedArray} of the row of every position that is a multiple of the row step. */
  static final String ROWS = "samples.rows";

  static final int TERMINATOR = 0;

  private FmFormat() {}
}
