package dev.suffixd.shard.read;

import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.codec.Codec;
import dev.suffixd.shard.codec.Parameters;
import dev.suffixd.shard.codec.ShardHeader;
import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.codec.old.FirstCodec;
import dev.suffixd.shard.codec.standard.StandardCodec;
import dev.suffixd.succinct.Internal;
import java.util.Optional;

/** Every codec that this release reads, and the one that it writes. */
@Internal
public final class Codecs {
  private Codecs() {}

  /** Returns the codec for new shards of a format. */
  public static WritingCodec current(ShardFormat format) {
    return StandardCodec.of(format);
  }

  /** Returns the current codec with those of a shard's parameters that it has too. */
  public static WritingCodec currentLike(Shard shard) {
    Parameters usual = current(shard.format()).parameters();
    Parameters own = usual;
    for (var stored : shard.codec().parameters().values().entrySet()) {
      if (usual.values().containsKey(stored.getKey())) {
        own = own.with(stored.getKey(), stored.getValue());
      }
    }
    return StandardCodec.of(shard.format(), own);
  }

  /**
   * Returns the codec that a header names, if this release knows it.
   *
   * @throws IllegalArgumentException if its format or parameters are none of that codec
   */
  static Optional<Codec> named(ShardHeader header) {
    return switch (header.codec()) {
      case "" -> Optional.of(new FirstCodec(header.format()));
      case StandardCodec.NAME ->
          Optional.of(StandardCodec.of(header.format(), header.parameters()));
      default -> Optional.empty();
    };
  }
}
