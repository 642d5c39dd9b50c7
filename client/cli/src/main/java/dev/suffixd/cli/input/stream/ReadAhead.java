package dev.suffixd.cli.input.stream;

import dev.suffixd.cli.input.report.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Reads a whole stream before its consumer does, in little memory. */
public final class ReadAhead {
  private static final int IN_MEMORY = 8 << 20;

  private ReadAhead() {}

  /**
   * Returns a copy of the stream. Closing the copy deletes its temporary file, if it needed one.
   */
  public static InputStream of(InputStream in, String name) throws IOException {
    byte[] start = in.readNBytes(IN_MEMORY);
    if (start.length < IN_MEMORY) {
      return new ByteArrayInputStream(start);
    }
    return Channels.newInputStream(
        toFile(new SequenceInputStream(new ByteArrayInputStream(start), in), name));
  }

  /** Returns a temporary file with the stream's bytes, at its start. Closing deletes it. */
  public static FileChannel toFile(InputStream in, String name) {
    try {
      FileChannel file =
          FileChannel.open(
              Files.createTempFile("suffixd-", ".spool"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      try {
        in.transferTo(Channels.newOutputStream(file));
        return file.position(0);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    } catch (IOException e) {
      throw noRoom(name, e);
    }
  }

  /** Writes at the position of a file from {@link #toFile}. */
  public static void write(FileChannel file, ByteBuffer bytes, String name) {
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
    } catch (IOException e) {
      throw noRoom(name, e);
    }
  }

  private static InputException noRoom(String name, IOException cause) {
    return new InputException(
        "%s: needs a temporary file, which cannot be written (%s); make room in %s"
            .formatted(name, InputException.reason(cause), System.getProperty("java.io.tmpdir")),
        cause);
  }
}
