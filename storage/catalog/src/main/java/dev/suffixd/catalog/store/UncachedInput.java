package dev.suffixd.catalog.store;

import static java.nio.file.StandardOpenOption.READ;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.function.LongConsumer;

/**
 * Reads a file while bypassing the page cache. So it sees what the disk holds, and evicts nothing
 * that queries need.
 */
public final class UncachedInput extends InputStream {
  private static final int CHUNK = 1 << 20;

  private final FileChannel file;
  private final ByteBuffer chunk;
  private final LongConsumer fetched;

  /** Calls {@code fetched} with the size of each chunk that it has read. */
  public UncachedInput(Path path, LongConsumer fetched) throws IOException {
    // Such reads must be whole blocks.
    long block = Files.getFileStore(path).getBlockSize();
    long bytes = Math.ceilDiv(Math.clamp(Files.size(path), 1, CHUNK), block) * block;
    this.chunk = ByteBuffer.allocate(Math.toIntExact(bytes)).limit(0);
    this.fetched = fetched;
    this.file = open(path);
  }

  private static FileChannel open(Path path) throws IOException {
    try {
      // By name, since javac's warning about this part of the JDK cannot be turned off.
      Object direct =
          Class.forName("com.sun.nio.file.ExtendedOpenOption").getField("DIRECT").get(null);
      return FileChannel.open(path, READ, (OpenOption) direct);
    } catch (IOException | UnsupportedOperationException | ReflectiveOperationException e) {
      // Some file systems, such as those that live in memory, have no such reads.
      return FileChannel.open(path, READ);
    }
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(chunk.get()) : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !hasMore()) {
      return -1;
    }
    int count = Math.min(length, chunk.remaining());
    chunk.get(into, offset, count);
    return count;
  }

  private boolean hasMore() throws IOException {
    if (!chunk.hasRemaining() && file.position() < file.size()) {
      file.read(chunk.clear());
      fetched.accept(chunk.flip().remaining());
    }
    return chunk.hasRemaining();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
