package dev.suffixd.cli.input.file;

import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.BlockStream;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.stream.ReadAhead;
import dev.suffixd.cli.input.stream.Utf16Stream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A regular file, which can be read repeatedly, or a pipe, which can be read once and peeked at
 * before.
 */
public final class InputFile implements AutoCloseable {
  /** The bytes at the start of a file from which its format is detected. */
  public static final int SAMPLE = 1 << 16;

  private final String name;
  private final String source;
  private final FileName fileName;
  private final long size;
  private final @Nullable Path path;
  private final boolean link;
  private final @Nullable InputStream pipe;
  private final AtomicLong bytesRead = new AtomicLong();
  private @Nullable LookaheadStream pipeContent;
  private @Nullable FileChannel pipeCopy;
  private byte[] pipeCopyHead = {};
  private @Nullable Boolean whole;

  private InputFile(
      String name,
      String source,
      long size,
      @Nullable Path path,
      boolean link,
      @Nullable InputStream pipe) {
    this.name = name;
    this.source = source;
    this.fileName = FileName.of(name);
    this.size = size;
    this.path = path;
    this.link = link;
    this.pipe = pipe;
  }

  public static InputFile regular(String name, String source, Path path, long size) {
    return new InputFile(name, source, size, path, false, null);
  }

  /** Returns a symbolic link that a folder holds, with the size of its target. */
  public static InputFile link(String name, String source, Path path, long size) {
    return new InputFile(name, source, size, path, true, null);
  }

  public static InputFile pipe(String name, String source, InputStream in) {
    return new InputFile(name, source, 0, null, false, in);
  }

  /**
   * Returns whether nothing is at a path, not even a dangling link. Returns false when in doubt.
   */
  public static boolean isGone(Path path) {
    Path parent = path.getParent();
    return Files.notExists(path, LinkOption.NOFOLLOW_LINKS)
        || (parent != null && (Files.isRegularFile(parent) || isGone(parent)));
  }

  public String name() {
    return name;
  }

  public String source() {
    return source;
  }

  public FileName fileName() {
    return fileName;
  }

  /** Returns whether a folder holds it as a symbolic link. Those are followed only in data sets. */
  public boolean isLink() {
    return link;
  }

  /** Returns whether it is a link that leads to nothing. */
  public boolean isDangling() {
    return link && size == 0 && !Files.exists(Objects.requireNonNull(path));
  }

  /** Returns whether reading failed because the file was deleted or replaced by a folder. */
  public boolean hasVanished(Exception failure) {
    if (path == null) {
      return false;
    }
    // The file may exist again by now.
    boolean wasMissing =
        !link
            && failure.getCause() instanceof NoSuchFileException missing
            && path.toString().equals(missing.getFile());
    return wasMissing || isGone(path) || Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** Returns the bytes on disk: 0 for a pipe. */
  public long size() {
    return size;
  }

  /** Returns the path of a regular file, or null for a pipe. */
  public @Nullable Path path() {
    return path;
  }

  /** Returns the bytes on disk read since the file was last opened. Any thread may call it. */
  public long bytesRead() {
    return bytesRead.get();
  }

  /** Reports progress for a reader that opens the path itself. */
  public void setBytesRead(long count) {
    bytesRead.set(count);
  }

  /** Returns the first {@code count} bytes of the content, or all of it if it is shorter. */
  public byte[] head(int count) {
    try {
      if (pipe != null) {
        return (pipeCopy == null ? open() : LookaheadStream.of(pipeCopyHead)).head(count);
      }
      try (LookaheadStream content = open()) {
        return content.head(count);
      }
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    } finally {
      if (pipe == null) {
        bytesRead.set(0);
      }
    }
  }

  /** Opens the content: decompressed, and in UTF-8 if it was UTF-16. */
  public LookaheadStream open() throws IOException {
    if (pipeContent != null) {
      return pipeContent;
    }
    LookaheadStream raw = openRaw();
    try {
      Compression compression = Compression.of(raw, fileName);
      LookaheadStream plain =
          compression == null ? raw : new LookaheadStream(compression.decompress(raw, name));
      LookaheadStream content = Utf16Stream.orSame(plain);
      pipeContent = pipe == null ? null : content;
      return content;
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  /** Returns a temporary copy of the content. A pipe has only one, which is closed with it. */
  FileChannel copy() throws IOException {
    if (pipe == null) {
      try (LookaheadStream content = open()) {
        return ReadAhead.toFile(content, name);
      }
    }
    if (pipeCopy == null) {
      pipeCopyHead = head(SAMPLE);
      pipeCopy = ReadAhead.toFile(open(), name);
    }
    return pipeCopy;
  }

  /** Opens the bytes as they are. Reading throws {@link InputException} if the system fails. */
  public LookaheadStream openRaw() {
    InputStream in;
    try {
      in = pipe != null ? pipe : Files.newInputStream(Objects.requireNonNull(path));
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
    bytesRead.set(0);
    return new LookaheadStream(
        new BlockStream() {
          @Override
          public int readBlock(byte[] into, int offset, int length) {
            try {
              int count = in.read(into, offset, length);
              bytesRead.addAndGet(Math.max(count, 0));
              return count;
            } catch (IOException e) {
              throw InputException.unreadable(name, e);
            }
          }

          @Override
          public void close() throws IOException {
            in.close();
          }
        });
  }

  /** Returns whether a regular file decompresses without error, and fits in one document. */
  public boolean decompressesWhole() {
    if (whole == null) {
      whole = tryToDecompress();
    }
    return whole;
  }

  private boolean tryToDecompress() {
    try (LookaheadStream content = open()) {
      return content.skip(LookaheadStream.MAX_BYTES + 1L) <= LookaheadStream.MAX_BYTES;
    } catch (IOException | InputException e) {
      return false;
    } finally {
      bytesRead.set(0);
    }
  }

  @Override
  public void close() {
    InputStream open = pipeContent != null ? pipeContent : pipe;
    try (FileChannel _ = pipeCopy) {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
  }
}
