package dev.suffixd.shard.codec;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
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
    return memoryPerRow() * size.rows() + perDocument * size.documents() + size.labelBytes();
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

  /**
   * Tells whether {@link #memory} is enough to compute LCP values, at 4 bytes a row, while the
   * layout is written. For {@code balanced} it is only if the text's codes are single bytes, which
   * frees one byte a row.
   */
  default boolean overlapsLcp(boolean byteCodes) {
    ShardFormat format = format();
    boolean spareByte =
        byteCodes && format.alphabet() == Alphabet.BYTES && format.layout() == Layout.BALANCED;
    return format.tree().hasLcp()
        && layoutPerRow() + Integer.BYTES <= temporaryPerRow() + (spareByte ? 1 : 0);
  }

  private int temporaryPerRow() {
    return Math.max(3, layoutPerRow()) + tree().memoryPerRow();
  }

  private int layoutPerRow() {
    return Math.max(format().listing() ? StoredListing.MEMORY_PER_ROW : 0, layout().memoryPerRow());
  }
}
