package dev.suffixd.shard.codec.old;

import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.codec.Codec;
import dev.suffixd.shard.codec.LayoutReader;
import dev.suffixd.shard.codec.Parameter;
import dev.suffixd.shard.codec.Parameters;
import dev.suffixd.shard.codec.TreeReader;
import dev.suffixd.shard.codec.standard.StandardCodec;

/**
 * Reads the shards of release 0.1.0, whose headers name no codec and store no parameters. Their
 * structures are those of {@link StandardCodec}, with the parameters here.
 */
public final class FirstCodec implements Codec {
  private final Codec structures;

  /** Returns the reader for a format. */
  public FirstCodec(ShardFormat format) {
    boolean small = format.layout() == Layout.SMALL;
    this.structures =
        StandardCodec.of(
            format,
            Parameters.NONE
                .with(Parameter.POSITION_STEP, small ? 56 : 32)
                .with(Parameter.ROW_STEP, small ? 128 : 64)
                .with(Parameter.ROWS_PER_KMER, small ? 4096 : 512)
                .with(Parameter.TEXT_BLOCK_SHIFT, 0)
                .with(Parameter.POSITIONS_PER_PREFIX, 16)
                .with(Parameter.MOST_PREFIXES, 1 << 24)
                .with(Parameter.COARSE_KEY_SHIFT, 9)
                .with(Parameter.FINE_KEY_SHIFT, 5)
                .with(Parameter.DELTA, 0));
  }

  @Override
  public String name() {
    return "standard-1";
  }

  @Override
  public Parameters parameters() {
    return structures.parameters();
  }

  @Override
  public LayoutReader layout() {
    return structures.layout();
  }

  @Override
  public TreeReader tree() {
    return structures.tree();
  }
}
