package dev.suffixd.shard.codec.standard;

import static dev.suffixd.shard.codec.Parameter.CHUNK_SHIFT;
import static dev.suffixd.shard.codec.Parameter.COARSE_KEY_SHIFT;
import static dev.suffixd.shard.codec.Parameter.DELTA;
import static dev.suffixd.shard.codec.Parameter.FINE_KEY_SHIFT;
import static dev.suffixd.shard.codec.Parameter.MOST_PREFIXES;
import static dev.suffixd.shard.codec.Parameter.POSITIONS_PER_PREFIX;
import static dev.suffixd.shard.codec.Parameter.POSITION_STEP;
import static dev.suffixd.shard.codec.Parameter.ROWS_PER_KMER;
import static dev.suffixd.shard.codec.Parameter.ROW_STEP;
import static dev.suffixd.shard.codec.Parameter.TEXT_BLOCK_SHIFT;

import dev.suffixd.shard.Ability;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TextStorage;
import dev.suffixd.shard.codec.LayoutKind;
import dev.suffixd.shard.codec.Parameters;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.codec.fast.FastKind;
import dev.suffixd.shard.codec.fm.FmKind;
import dev.suffixd.shard.codec.sparse.SparseKind;
import dev.suffixd.shard.codec.words.WordsKind;
import dev.suffixd.shard.tree.cartesian.SuperCartesianKind;
import dev.suffixd.shard.tree.rmq.RmqKind;
import dev.suffixd.shard.tree.sadakane.SadakaneKind;
import dev.suffixd.shard.tree.sampled.SampledKind;
import dev.suffixd.shard.tree.sampled.SampledKind.Variant;
import dev.suffixd.shard.tree.search.SearchKind;
import dev.suffixd.shard.tree.table.ChildTableKind;

/** The codec that new shards get. It chooses the classes of each layout and tree. */
public record StandardCodec(
    ShardFormat format, Parameters parameters, LayoutKind layout, TreeFormat tree)
    implements WritingCodec {
  /** The name that a header stores. */
  public static final String NAME = "standard-2";

  /** Returns the codec with the usual parameters. */
  public static StandardCodec of(ShardFormat format) {
    return of(format, usualParameters(format));
  }

  /**
   * Returns the codec with other parameters.
   *
   * @throws IllegalArgumentException if the format needs one that is missing
   */
  public static StandardCodec of(ShardFormat format, Parameters parameters) {
    return new StandardCodec(
        format, parameters, layout(format, parameters), tree(format, parameters));
  }

  @Override
  public String name() {
    return NAME;
  }

  private static Parameters usualParameters(ShardFormat format) {
    // Checksums of 16 KiB take 0.024% of a file.
    Parameters all = Parameters.NONE.with(CHUNK_SHIFT, 14);
    // Larger blocks of text are up to a tenth smaller, but a single line takes longer to read.
    Parameters fm = all.with(TEXT_BLOCK_SHIFT, format.text() == TextStorage.OFF ? 0 : 14);
    Parameters ofLayout =
        switch (format.layout()) {
          // Samples of about 1.4 bits a symbol, and k-mers of 1/8 bit.
          case BALANCED -> fm.with(POSITION_STEP, 32).with(ROW_STEP, 64).with(ROWS_PER_KMER, 512);
          // About 0.8 and 1/64 bits. With more it would be larger than sdsl-lite's RRR index.
          case SMALL -> fm.with(POSITION_STEP, 56).with(ROW_STEP, 128).with(ROWS_PER_KMER, 4096);
          // The two samples of keys take 2.1 bits a row. A compressed text gets fewer prefixes.
          case FAST, WORDS ->
              all.with(POSITIONS_PER_PREFIX, format.text() == TextStorage.COMPRESSED ? 256 : 16)
                  .with(MOST_PREFIXES, 1 << 24)
                  .with(COARSE_KEY_SHIFT, 9)
                  .with(FINE_KEY_SHIFT, 5);
          case SPARSE -> all;
        };
    return format.tree().isSampled() ? ofLayout.with(DELTA, format.treeSampling()) : ofLayout;
  }

  private static LayoutKind layout(ShardFormat format, Parameters parameters) {
    return switch (format.layout()) {
      case BALANCED -> FmKind.of(format.alphabet(), false, parameters);
      case SMALL -> FmKind.of(format.alphabet(), true, parameters);
      case FAST ->
          FastKind.of(format.alphabet(), format.has(Ability.STORED_TREE), false, parameters);
      case WORDS -> WordsKind.of(format, parameters);
      case SPARSE -> SparseKind.of(format);
    };
  }

  private static TreeFormat tree(ShardFormat format, Parameters parameters) {
    return switch (format.tree()) {
      case SUPER_CARTESIAN -> new SuperCartesianKind();
      case CHILD_TABLE -> new ChildTableKind();
      case RMQ -> new RmqKind();
      case SADAKANE -> new SadakaneKind();
      case FULLY_COMPRESSED -> new SampledKind(Variant.PLAIN, parameters.get(DELTA));
      case FULLY_COMPRESSED_SPARSE -> new SampledKind(Variant.SPARSE, parameters.get(DELTA));
      case FULLY_COMPRESSED_BINARY -> new SampledKind(Variant.BINARY, parameters.get(DELTA));
      case NONE -> new SearchKind();
    };
  }
}
