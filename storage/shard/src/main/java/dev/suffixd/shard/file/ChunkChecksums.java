package dev.suffixd.shard.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** Computes the checksums of a section's chunks from its bytes in order, padding included. */
final class ChunkChecksums {
  private final long chunkBytes;
  private final IntStream.Builder finished = IntStream.builder();

  /**
   * The checksums of the chunk that holds the next byte, and of the previous chunk, which overlaps
   * it.
   */
  private CRC32C current = new CRC32C();

  private CRC32C previous = new CRC32C();
  private boolean overlaps;
  private long inChunk;

  ChunkChecksums(int shift) {
    this.chunkBytes = 1L << shift;
  }

  /** Takes the bytes that remain in a buffer, and leaves the buffer as it is. */
  void add(ByteBuffer bytes) {
    for (int at = bytes.position(), count; at < bytes.limit(); at += count) {
      count =
          (int) Math.min(bytes.limit() - at, (overlaps ? Envelope.OVERLAP : chunkBytes) - inChunk);
      current.update(bytes.slice(at, count));
      inChunk += count;
      if (overlaps) {
        previous.update(bytes.slice(at, count));
      }
      if (overlaps && inChunk == Envelope.OVERLAP) {
        finished.add((int) previous.getValue());
        overlaps = false;
      }
      if (inChunk == chunkBytes) {
        previous = current;
        current = new CRC32C();
        overlaps = true;
        inChunk = 0;
      }
    }
  }

  /** Returns the checksums of the section's chunks, as they are stored. */
  ByteBuffer finish(int chunks) {
    if (overlaps) {
      finished.add((int) previous.getValue());
    }
    ByteBuffer out = ByteBuffer.allocate(chunks * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    // A last chunk of nothing but padding is covered by the overlap of the one before.
    out.asIntBuffer().put(finished.add((int) current.getValue()).build().toArray(), 0, chunks);
    return out;
  }
}
