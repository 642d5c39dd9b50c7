package dev.suffixd.cli.input.table.arrow;

import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.stream.FileRange;
import dev.suffixd.cli.input.stream.ReadAhead;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apache.arrow.flatbuf.CompressionType;
import org.jspecify.annotations.Nullable;

/** Decompresses the buffers of Arrow batches. All but small ones go to a temporary file. */
final class ArrowBuffers implements Closeable {
  private static final long NOT_COMPRESSED = -1;
  private static final int BLOCK = 1 << 16;

  private final String name;
  private @Nullable FileChannel scratch;

  ArrowBuffers(String name) {
    this.name = name;
  }

  /** Returns the content of a buffer, which is valid until {@link #clear}. */
  FileRange decompress(FileRange stored, byte codec) throws IOException {
    if (stored.length() == 0) {
      return stored;
    }
    long length = stored.number(0, Long.BYTES);
    if (length == NOT_COMPRESSED) {
      return stored.part(Long.BYTES, stored.length() - Long.BYTES);
    }
    if (length == 0) {
      return stored.part(0, 0);
    }
    Compression compression =
        codec == CompressionType.LZ4_FRAME ? Compression.LZ4 : Compression.ZSTD;
    try (InputStream in = compression.decoder(stored.stream(Long.BYTES))) {
      FileRange content =
          length > 0 && length <= FileRange.PAGE
              ? FileRange.of(in.readNBytes((int) length))
              : toScratch(in, length);
      if (content.length() != length || in.read() >= 0) {
        throw new IOException("a compressed buffer has the wrong length");
      }
      return content;
    }
  }

  private FileRange toScratch(InputStream in, long length) throws IOException {
    if (scratch == null) {
      scratch = ReadAhead.toFile(InputStream.nullInputStream(), name);
    }
    long start = scratch.position();
    byte[] block = new byte[BLOCK];
    long done = 0;
    int count = 1;
    while (done < length && count > 0) {
      count = in.readNBytes(block, 0, (int) Math.min(BLOCK, length - done));
      ReadAhead.write(scratch, ByteBuffer.wrap(block, 0, count), name);
      done += count;
    }
    return FileRange.of(scratch).part(start, done);
  }

  /** Releases all buffers. */
  void clear() throws IOException {
    if (scratch != null) {
      scratch.position(0);
    }
  }

  @Override
  public void close() throws IOException {
    if (scratch != null) {
      scratch.close();
    }
  }
}
