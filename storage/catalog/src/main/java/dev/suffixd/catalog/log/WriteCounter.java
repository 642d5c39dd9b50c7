package dev.suffixd.catalog.log;

import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;

/**
 * The number of the catalog's writes, stored in a file outside RocksDB. RocksDB cannot distinguish
 * a log that has lost its end from a crash, but this count can. It is synced after each write and
 * before the write is acknowledged. So it is never ahead of an intact catalog, and never behind the
 * acknowledged writes.
 */
record WriteCounter(Path file) {
  /** Returns 0 if the file is missing or unreadable. */
  long read() {
    try {
      return Long.parseLong(Files.readString(file).strip());
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }

  /**
   * Overwrites the count in place, which needs no free disk space. Returns whether that succeeded.
   */
  boolean write(long writes) {
    try (FileChannel out =
        PrivateFiles.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      out.write(StandardCharsets.US_ASCII.encode(String.format(Locale.ROOT, "%019d\n", writes)));
      out.force(false);
      return true;
    } catch (IOException e) {
      return false;
    }
  }
}
