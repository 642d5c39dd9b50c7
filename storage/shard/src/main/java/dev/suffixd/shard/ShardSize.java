package dev.suffixd.shard;

/**
 * How much goes into a shard.
 *
 * @param documents the number of documents
 * @param symbols the sum of their lengths
 * @param labelBytes at least the UTF-8 bytes of their names, sources and metadata
 */
public record ShardSize(long documents, long symbols, long labelBytes) {
  /** Nothing. */
  public static final ShardSize EMPTY = new ShardSize(0, 0, 0);

  /** The most symbols in one document. */
  public static final int MAX_DOCUMENT = Integer.MAX_VALUE - 65_535;

  /** The most rows; the room up to 2^31 lets loops step past the end without overflow. */
  public static final int MAX_ROWS = MAX_DOCUMENT + 1;

  /** Returns the symbols and terminators. */
  public long rows() {
    return symbols + documents;
  }

  /** Returns the size of both together. */
  public ShardSize plus(ShardSize other) {
    return new ShardSize(
        documents + other.documents, symbols + other.symbols, labelBytes + other.labelBytes);
  }

  /** Returns the size without a part of it. */
  public ShardSize minus(ShardSize part) {
    return new ShardSize(
        documents - part.documents, symbols - part.symbols, labelBytes - part.labelBytes);
  }
}
