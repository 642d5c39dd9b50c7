package dev.suffixd.shard.file;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * Where a section and the checksums of its chunks lie in a file of the {@link Envelope}.
 *
 * @param length the bytes of its content
 * @param covered the bytes of its content and padding, which the checksums cover
 * @param stored the bytes that it takes in the file
 * @param shift the binary logarithm of a chunk's bytes
 * @param checksums where in the file the first chunk's checksum is
 */
record SectionEntry(
    String name, long offset, long length, long covered, long stored, int shift, long checksums) {
  /** No section has two chunks of this size. */
  private static final int WHOLE = 62;

  /** Reads an entry of the table, which is at {@code place} in a file of some format. */
  static SectionEntry read(MemorySegment entry, long place, int format) {
    String name = new String(entry.asSlice(0, Envelope.NAME).toArray(JAVA_BYTE), US_ASCII).trim();
    long offset = Objects.checkIndex(entry.get(LONG, Envelope.NAME + 4), place);
    long length = Objects.checkIndex(entry.get(LONG, Envelope.NAME + 12), place);
    if (format == 1) {
      long padded = Envelope.padded(length);
      return new SectionEntry(name, offset, length, padded, padded, WHOLE, place + Envelope.NAME);
    }
    int shift = entry.get(INT, Envelope.NAME);
    Objects.checkFromToIndex(Envelope.MIN_CHUNK_SHIFT, shift, Envelope.MAX_CHUNK_SHIFT);
    return of(name, offset, length, shift);
  }

  /** Returns the entry of a section in the current format. */
  static SectionEntry of(String name, long offset, long length, int shift) {
    long checksumBytes = (long) chunks(length, shift) * Integer.BYTES;
    long stored = Envelope.padded(length + checksumBytes);
    long covered = stored - checksumBytes;
    return new SectionEntry(name, offset, length, covered, stored, shift, offset + covered);
  }

  private static int chunks(long length, int shift) {
    return Math.toIntExact(Math.max(1, Math.ceilDiv(length, 1L << shift)));
  }

  int chunks() {
    return chunks(length, shift);
  }

  /** Returns the number of zeros after the content. */
  int padding() {
    return (int) (covered - length);
  }

  /** Returns the chunk that holds a place in the file. */
  int chunkAt(long place) {
    return (int) ((place - offset) >>> shift);
  }

  /** Returns the place in the file of a chunk's first byte. */
  long start(int chunk) {
    return offset + ((long) chunk << shift);
  }

  /** Returns the place in the file after the last byte that a chunk's checksum covers. */
  long end(int chunk) {
    return chunk + 1 < chunks() ? start(chunk + 1) : offset + covered;
  }
}
