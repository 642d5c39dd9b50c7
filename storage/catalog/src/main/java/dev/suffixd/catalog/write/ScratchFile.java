package dev.suffixd.catalog.write;

import dev.suffixd.catalog.system.PrivateFiles;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that is appended to, read by any number of threads, and deleted when it is closed. */
final class ScratchFile implements AutoCloseable {
  private static final int BUFFER = 64 << 10;

  private final Path path;
  private final OutputStream file;
  private final DataOutputStream out;
  private long size;

  ScratchFile(Path path) throws IOException {
    this.path = path;
    this.file = Channels.newOutputStream(PrivateFiles.create(path));
    this.out = new DataOutputStream(new Counting(new BufferedOutputStream(file, BUFFER)));
  }

  DataOutputStream out() {
    return out;
  }

  long size() {
    return size;
  }

  /** Reads what was appended, from an offset on. */
  synchronized DataInputStream read(long offset) throws IOException {
    out.flush();
    InputStream in = Files.newInputStream(path);
    try {
      in.skipNBytes(offset);
      return new DataInputStream(new BufferedInputStream(in, BUFFER));
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Drops what is buffered, so that it works on a full disk. */
  @Override
  public void close() throws IOException {
    try {
      file.close();
    } finally {
      Files.deleteIfExists(path);
    }
  }

  private final class Counting extends FilterOutputStream {
    Counting(OutputStream target) {
      super(target);
    }

    @Override
    public void write(int value) throws IOException {
      super.out.write(value);
      size++;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      super.out.write(bytes, offset, length);
      size += length;
    }
  }
}
