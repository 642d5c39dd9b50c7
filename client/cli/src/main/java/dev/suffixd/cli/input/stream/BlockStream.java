package dev.suffixd.cli.input.stream;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** An input stream whose subclasses implement only one method, which reads a block. */
public abstract class BlockStream extends InputStream {
  private final byte[] one = new byte[1];

  /** Reads from 1 to {@code length} bytes and returns how many, or -1 at the end. */
  public abstract int readBlock(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    return length == 0 ? 0 : readBlock(into, offset, length);
  }

  @Override
  public final int read() throws IOException {
    return readBlock(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }
}
