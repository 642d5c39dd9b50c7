package dev.suffixd.testing;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Changes stored files in place, though they are read-only. */
public final class Damage {
  private Damage() {}

  /** Gives a file other bytes, and returns it. */
  public static Path overwrite(Path file, byte[] bytes) throws IOException {
    return Files.write(writable(file), bytes);
  }

  /** Flips one bit, counted from the file's start. The same call undoes it. */
  public static void flip(Path file, long bit) {
    try (RandomAccessFile bytes = new RandomAccessFile(writable(file).toFile(), "rw")) {
      bytes.seek(bit / 8);
      int value = bytes.read();
      bytes.seek(bit / 8);
      bytes.write(value ^ (1 << (bit % 8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Lets a file's owner write to it, if it exists, and returns it. */
  public static Path writable(Path file) {
    if (!Files.isWritable(file)) {
      var _ = file.toFile().setWritable(true);
    }
    return file;
  }
}
