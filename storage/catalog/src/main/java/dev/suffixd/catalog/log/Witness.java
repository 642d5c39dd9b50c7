package dev.suffixd.catalog.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * The number of the catalog's writes, in a file outside it. To RocksDB a log that has lost its end
 * looks like a crash; this tells the two apart. It is written after each write and not synced, so
 * it is never ahead of a whole catalog.
 */
record Witness(Path file) {
  /** Returns 0 if the file is missing or unreadable. */
  long read() {
    try {
      return Long.parseLong(Files.readString(file).strip());
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }

  /** Overwrites in place, which needs no room on the disk. Tells whether it could. */
  boolean write(long writes) {
    try {
      Files.writeString(
          file, "%019d\n".formatted(writes), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
