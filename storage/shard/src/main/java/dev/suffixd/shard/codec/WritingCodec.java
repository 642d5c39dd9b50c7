package dev.suffixd.shard.codec;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;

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
   * Returns the bytes that building takes for a row, on random text: 2 of text, 4 of suffix array,
   * the larger of 3 of buckets and what the layout needs, and what the tree needs. Tokens take 4 of
   * text, and up to 24 for each distinct one, which is allowed for in every fourth row.
   */
  default int memoryPerRow() {
    int text = format().alphabet() == Alphabet.TOKENS ? 4 + 24 / 4 : 2;
    return text + 4 + temporaryPerRow();
  }

  /**
   * Tells whether {@link #memory} has room to compute LCP values, of 4 bytes a row, while the
   * layout is written. For that, {@code balanced} needs the byte that a text leaves free if its
   * codes are single bytes.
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
    return Math.max(
        format().listing() ? DocumentListing.MEMORY_PER_ROW : 0, layout().memoryPerRow());
  }
}
