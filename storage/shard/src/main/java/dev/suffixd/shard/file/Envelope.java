package dev.suffixd.shard.file;

/**
 * The format of every stored file. Numbers are little-endian.
 *
 * <pre>
 * file    = header section* entry* footer
 * header  = magic(8) format(4) kind(4) id(16) zeros(28) crc(4)    the CRC32C of the 60 bytes before
 * section = content zeros crc(4)*     a multiple of 64 bytes; one CRC32C for each chunk
 * entry   = name(44) shift(4) offset(8) length(8)    ASCII name, zero-padded; the content's length
 * footer  = entries(4) crc(4) magic(8)             the CRC of the entries
 * </pre>
 *
 * <p>A chunk is 2^shift bytes of content. The last chunk's checksum also covers the zeros. In
 * format 1 a section has no checksums after it, and its entry has the CRC32C of its content and
 * zeros in place of the shift.
 *
 * <p>The header stays the same in every format, so that any release can distinguish a damaged file
 * from one that is too old or too new. The id is random, and the catalog holds it too.
 */
public final class Envelope {
  /** The format that this release writes. */
  static final int FORMAT = 2;

  static final int OLDEST_FORMAT = 1;
  static final int MIN_CHUNK_SHIFT = 6;

  /** The shift of the largest chunks, which suit a file that is always read whole. */
  public static final int MAX_CHUNK_SHIFT = 30;

  /** The bytes of {@code suffixd\n}. */
  static final long MAGIC = 0x0a64786966667573L;

  static final int ALIGNMENT = 64;
  static final int HEADER = 64;
  static final int ENTRY = 64;
  static final int NAME = 44;
  static final int FOOTER = 16;

  private Envelope() {}

  /** What a file holds. */
  public enum Kind {
    /** A shard. */
    SHARD(1),
    /** The deleted documents of a shard. */
    DELETIONS(2);

    final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  static long padded(long length) {
    return (length + ALIGNMENT - 1) & -ALIGNMENT;
  }
}
