package dev.suffixd.cli.input;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.apache.commons.codec.digest.XXHash32;

/**
 * The content of LZ4 frames.
 *
 * <p>pyarrow and Python's lz4 link their blocks, so that a match may reach into the block before.
 * lz4-java cannot read those, and Commons Compress reads them at under 10 MB a second.
 */
final class Lz4Stream extends BlockStream {
  static final int FRAME = 0x184D2204;

  private static final int SKIPPABLE_FRAME = 0x184D2A50;
  private static final int HISTORY = 1 << 16;
  private static final int SHORTEST_MATCH = 4;

  // The bits of a frame's flags.
  private static final int DICTIONARY = 1;
  private static final int CONTENT_CHECKSUM = 4;
  private static final int CONTENT_SIZE = 8;
  private static final int BLOCK_CHECKSUM = 16;

  private final InputStream in;
  private final XXHash32 contentHash = new XXHash32();
  private boolean inFrame;
  private int flags;
  private int blockSize;

  /** The latest block, after the bytes of its frame that it may refer to. */
  private byte[] content = {};

  private int position;
  private int limit;

  Lz4Stream(InputStream in) {
    this.in = in;
  }

  /** Returns whether a frame's first four bytes say that it holds no content. zstd has them too. */
  static boolean isSkippable(int mark) {
    return (mark & ~0xF) == SKIPPABLE_FRAME;
  }

  @Override
  int readBlock(byte[] into, int offset, int length) throws IOException {
    while (position == limit) {
      if (inFrame) {
        nextBlock();
      } else if (!nextFrame()) {
        return -1;
      }
    }
    int count = Math.min(length, limit - position);
    System.arraycopy(content, position, into, offset, count);
    position += count;
    return count;
  }

  private boolean nextFrame() throws IOException {
    int first = in.read();
    if (first < 0) {
      return false;
    }
    ByteBuffer rest = take(3);
    int mark = first | rest.getChar() << 8 | rest.get() << 24;
    if (isSkippable(mark)) {
      in.skipNBytes(Integer.toUnsignedLong(take(4).getInt()));
      return true;
    }
    ByteBuffer descriptor = take(2);
    flags = descriptor.get(0) & 0xFF;
    if (mark != FRAME || flags >> 6 != 1) {
      throw new IOException("something other than a frame follows");
    }
    if (has(DICTIONARY)) {
      throw new IOException("it needs a dictionary");
    }
    if ((byte) (hash(descriptor, take(has(CONTENT_SIZE) ? 8 : 0)) >> 8) != take(1).get()) {
      throw new IOException("a frame's header has the wrong checksum");
    }
    blockSize = 1 << (8 + 2 * (descriptor.get(1) >> 4 & 7));
    if (content.length < HISTORY + blockSize) {
      content = new byte[HISTORY + blockSize];
    }
    position = 0;
    limit = 0;
    contentHash.reset();
    inFrame = true;
    return true;
  }

  private void nextBlock() throws IOException {
    int size = take(4).getInt();
    if (size == 0) {
      check(CONTENT_CHECKSUM, (int) contentHash.getValue());
      inFrame = false;
      return;
    }
    // The top bit marks a block that is stored as it is.
    int length = size & Integer.MAX_VALUE;
    if (length > blockSize) {
      throw new IOException("a block is too long");
    }
    ByteBuffer block = take(length);
    check(BLOCK_CHECKSUM, has(BLOCK_CHECKSUM) ? hash(block) : 0);
    position = Math.min(limit, HISTORY);
    System.arraycopy(content, limit - position, content, 0, position);
    limit = position;
    if (size < 0) {
      copyLiterals(block, length);
    } else {
      decode(block);
    }
    if (has(CONTENT_CHECKSUM)) {
      contentHash.update(content, position, limit - position);
    }
  }

  /** A block is literals and matches in turn, and ends with literals. */
  private void decode(ByteBuffer block) throws IOException {
    while (true) {
      int token = nextByte(block);
      copyLiterals(block, length(block, token >> 4));
      if (!block.hasRemaining()) {
        return;
      }
      int distance = nextByte(block) | nextByte(block) << 8;
      int left = length(block, token & 15) + SHORTEST_MATCH;
      int from = limit - distance;
      require(distance > 0 && from >= 0 && left <= content.length - limit);
      // A match may overlap its own output, which then repeats.
      while (left > 0) {
        int count = Math.min(left, limit - from);
        System.arraycopy(content, from, content, limit, count);
        limit += count;
        left -= count;
      }
    }
  }

  private void copyLiterals(ByteBuffer block, int count) throws IOException {
    require(count <= block.remaining() && count <= content.length - limit);
    block.get(content, limit, count);
    limit += count;
  }

  private static int length(ByteBuffer block, int nibble) throws IOException {
    int length = nibble;
    for (boolean more = nibble == 15; more; ) {
      int next = nextByte(block);
      length += next;
      more = next == 255;
    }
    return length;
  }

  private static int nextByte(ByteBuffer block) throws IOException {
    require(block.hasRemaining());
    return block.get() & 0xFF;
  }

  private static void require(boolean sound) throws IOException {
    if (!sound) {
      throw new IOException("a block is malformed");
    }
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private void check(int flag, int checksum) throws IOException {
    if (has(flag) && take(4).getInt() != checksum) {
      throw new IOException("a checksum is wrong");
    }
  }

  private static int hash(ByteBuffer... parts) {
    XXHash32 hash = new XXHash32();
    for (ByteBuffer part : parts) {
      hash.update(part.duplicate());
    }
    return (int) hash.getValue();
  }

  private ByteBuffer take(int count) throws IOException {
    byte[] bytes = new byte[count];
    if (in.readNBytes(bytes, 0, count) < count) {
      throw new EOFException("it ends early");
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
