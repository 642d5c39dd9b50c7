package dev.suffixd.shard.codec;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.codec.documents.MetadataWriter;
import dev.suffixd.shard.codec.documents.StoredListing;

/** A codec that also writes shards of one format, and knows how much memory that takes. */
public interface WritingCodec extends Codec {
  /** Returns what the shards' symbols are, and which layout and tree they have. */
  ShardFormat format();

  @Override
  LayoutKind layout();

  @Override
  TreeFormat tree();

  /** Returns the bytes that building a shard takes, all of them outside the Java heap. */
  default long memory(ShardSize size) {
    int perDocument = 96;
    return memoryPerRow() * size.rows()
        + perDocument * size.documents()
        + (1 + MetadataWriter.MEMORY_PER_BYTE) * size.labelBytes();
  }

  /**
   * Returns the bytes that building takes for each row, on random text. That is 2 for the text, 4
   * for the suffix array, 3 for buckets or what the layout needs if that is more, and what the tree
   * needs. Tokens take 4 for the text, and up to 24 for each distinct token. The estimate assumes a
   * distinct token in every fourth row.
   */
  default int memoryPerRow() {
    int text = format().alphabet() == Alphabet.TOKENS ? 4 + 24 / 4 : 2;
    return text + 4 + temporaryPerRow();
  }

  /** Tells whether LCP values, at 4 bytes a row, can be computed while the layout is written. */
  default boolean overlapsLcp() {
    return format().tree().hasLcp()
        && !layout().isTransformed()
        && layoutPerRow() + Integer.BYTES <= temporaryPerRow();
  }

  private int temporaryPerRow() {
    return Math.max(3, layoutPerRow()) + tree().memoryPerRow();
  }

  private int layoutPerRow() {
    return Math.max(format().listing() ? StoredListing.MEMORY_PER_ROW : 0, layout().memoryPerRow());
  }
}
