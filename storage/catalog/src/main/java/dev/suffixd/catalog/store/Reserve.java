package dev.suffixd.catalog.store;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.VersionLog;
import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * A file that reserves disk space. With it, a folder on a full disk can still be opened, and can
 * record the prune or drop that frees space. The space is released temporarily and a little at a
 * time, since another program may take whatever is left free.
 */
public final class Reserve {
  /** Its size. */
  public static final int BYTES = 4 << 20;

  private static final int FIRST_LOAN = 32 << 10;

  private final Path file;
  private volatile boolean whole;

  Reserve(Path file) {
    this.file = file;
  }

  /** Brings the file to its size, and throws if the disk has no room for that. */
  public void keep() {
    try {
      if (!whole) {
        fill();
      }
    } catch (IOException e) {
      throw DatabaseException.of("write to " + file.getParent(), e);
    }
  }

  /**
   * Runs a write. While it fails for a full disk, releases more space and retries it. Afterwards
   * reserves the remaining space again.
   */
  public synchronized <T> T lend(Supplier<T> write) {
    try {
      for (long loan = FIRST_LOAN; ; loan *= 2) {
        try {
          return write.get();
        } catch (DatabaseException e) {
          // A full disk is recognized by the system's message, which may be in another language.
          if ((e.reason() != Reason.DISK_FULL && e.reason() != Reason.IO_FAILED)
              || e.details().containsKey(VersionLog.UNCERTAIN)
              || loan > BYTES
              || !giveUp(loan)) {
            throw e;
          }
        }
      }
    } finally {
      takeBack();
    }
  }

  private boolean giveUp(long bytes) {
    try (FileChannel out = FileChannel.open(file, WRITE)) {
      long size = out.size();
      whole = false;
      out.truncate(Math.max(0, size - bytes));
      return size > 0;
    } catch (IOException e) {
      return false;
    }
  }

  private void takeBack() {
    try {
      if (!whole && Files.exists(file)) {
        fill();
      }
    } catch (IOException e) {
      // The file has taken the space that was free. The next write, such as a prune's, tries to
      // reserve the rest.
    }
  }

  private synchronized void fill() throws IOException {
    if (!(Files.exists(file) && Files.size(file) >= BYTES)) {
      try (FileChannel out = PrivateFiles.open(file, CREATE, APPEND)) {
        // Random, since some file systems compress.
        byte[] bytes = new byte[(int) (BYTES - out.size())];
        new SplittableRandom().nextBytes(bytes);
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
          out.write(rest);
        }
      }
    }
    whole = true;
  }
}
