package dev.suffixd.cli.input.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/** A binary table. It needs random access, so a pipe or a compressed file is copied first. */
public final class TableFile implements Closeable {
  public static final String LFS_POINTER = "version https://git-lfs.github.com/spec/";

  /** Without the first command, the second may succeed and leave the pointers in place. */
  public static final String LFS_REMEDY = "fetch the file with 'git lfs install && git lfs pull'";

  /** A call into a library. */
  public interface Step<T> {
    T run() throws IOException;
  }

  private final InputFile file;
  private final String format;
  private final FileChannel channel;

  /** Opens a file in a format, such as "Parquet". */
  public TableFile(InputFile file, String format) {
    this.file = file;
    this.format = format;
    this.channel = guarded(1, () -> seekable(file));
  }

  /** Returns the error for a file that does not start as {@code what}, such as "a Parquet file". */
  public static InputException isNot(InputFile file, String what) {
    refusePointer(file, what);
    return new InputException(
        file.name() + ": not " + what + "; check it, or read it as it is with --format plain");
  }

  /** Throws for the stub that git leaves in place of a large file. */
  public static void refusePointer(InputFile file, String what) {
    if (new String(file.head(LFS_POINTER.length()), ISO_8859_1).equals(LFS_POINTER)) {
      throw new InputException(
          file.name() + ": a Git LFS pointer, not " + what + "; " + LFS_REMEDY);
    }
  }

  private static FileChannel seekable(InputFile file) throws IOException {
    Path path = file.path();
    if (path != null) {
      byte[] content = file.head(16);
      try (LookaheadStream raw = file.openRaw()) {
        if (Arrays.equals(raw.head(16), content)) {
          return FileChannel.open(path);
        }
      }
    }
    return file.copy();
  }

  public FileChannel channel() {
    return channel;
  }

  /** Reports how much of the table is read. */
  public void progress(double share) {
    if (file.path() != null) {
      file.setBytesRead((long) (file.size() * share));
    }
  }

  /**
   * Runs a call into a library, which reports damage by exceptions of many kinds, and may allocate
   * whatever length a file names.
   */
  public <T> T guarded(long row, Step<T> step) {
    try {
      return step.run();
    } catch (InputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof OutOfMemoryError) {
        throw new InputException(
            "%s:%d: cannot be read as %s (the pages from this row on do not fit in Java's heap of %d MiB); check that the file is whole, write it with smaller pages and values, or %s"
                .formatted(
                    file.name(),
                    row,
                    format,
                    Runtime.getRuntime().maxMemory() >> 20,
                    RecordLimit.RAISE),
            e);
      }
      throw new InputException(
          "%s: cannot be read as %s (%s); get a whole copy of the file, or write it anew"
              .formatted(file.name(), format, InputException.reason(cause)),
          e);
    }
  }

  @Override
  public void close() throws IOException {
    // A pipe cannot be copied again, so its copy is closed with it.
    if (file.path() != null) {
      channel.close();
    }
  }
}
