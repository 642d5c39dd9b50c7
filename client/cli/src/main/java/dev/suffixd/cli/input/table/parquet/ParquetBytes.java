package dev.suffixd.cli.input.table.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** An open file as Hardwood reads it. The code that opened the file closes it. */
record ParquetBytes(String name, FileChannel channel) implements dev.hardwood.InputFile {
  @Override
  public void open() {}

  @Override
  public ByteBuffer readRange(long offset, int length) throws IOException {
    if (offset < 0 || length < 0 || offset + length > channel.size()) {
      throw new EOFException("it points past its own end");
    }
    // If a damaged page reaches past its column, Hardwood requests zero bytes in an endless loop.
    if (length == 0) {
      throw new EOFException("a page reaches past its column");
    }
    return channel.map(FileChannel.MapMode.READ_ONLY, offset, length);
  }

  @Override
  public long length() throws IOException {
    return channel.size();
  }

  @Override
  public void close() {}
}
