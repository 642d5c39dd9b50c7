package dev.suffixd.catalog.store;

import dev.suffixd.catalog.DatabaseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * A file that only takes room. A full disk fails a write while it is there, and giving it up lets
 * the catalog record the prune or the drop that frees space.
 */
public final class Reserve {
  /** Its size. */
  public static final int BYTES = 4 << 20;

  private final Path file;
  private boolean whole;

  Reserve(Path file) {
    this.file = file;
  }

  /** Makes the file if it is not there, and throws if the disk has no room for it. */
  public synchronized void keep() {
    try {
      if (!whole && !(Files.exists(file) && Files.size(file) == BYTES)) {
        // Random, since some file systems compress.
        byte[] bytes = new byte[BYTES];
        new SplittableRandom().nextBytes(bytes);
        Files.write(file, bytes);
      }
      whole = true;
    } catch (IOException e) {
      release();
      throw DatabaseException.of("write to " + file.getParent(), e);
    }
  }

  /** Gives the room up if the disk has less than as much again. */
  void releaseIfShort() throws IOException {
    if (Files.exists(file) && Files.getFileStore(file).getUsableSpace() < BYTES) {
      release();
    }
  }

  /** Gives the room up. */
  public synchronized void release() {
    whole = false;
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      throw DatabaseException.of("delete " + file, e);
    }
  }
}
