package dev.suffixd.shard.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/** Computes the checksums of a section's chunks from its bytes in order. */
final class ChunkChecksums {
  private final long chunkBytes;
  private final IntStream.Builder finished = IntStream.builder();
  private final CRC32C current = new CRC32C();
  private long inChunk;

  ChunkChecksums(int shift) {
    this.chunkBytes = 1L << shift;
  }

  /** Takes the content that remains in a buffer, and leaves the buffer as it is. */
  void add(ByteBuffer bytes) {
    for (int at = bytes.position(), count; at < bytes.limit(); at += count) {
      if (inChunk == chunkBytes) {
        finished.add((int) current.getValue());
        current.reset();
        inChunk = 0;
      }
      count = (int) Math.min(bytes.limit() - at, chunkBytes - inChunk);
      current.update(bytes.slice(at, count));
      inChunk += count;
    }
  }

  /** Adds the padding to the last chunk, and returns the checksums as they are stored. */
  ByteBuffer finish(byte[] padding) {
    current.update(padding);
    int[] checksums = finished.add((int) current.getValue()).build().toArray();
    ByteBuffer out = ByteBuffer.allocate(checksums.length * Integer.BYTES);
    out.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(checksums);
    return out;
  }
}
