package dev.suffixd.catalog.log;

import dev.suffixd.catalog.store.DataFolder;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Mends RocksDB's manifest after a power cut in the middle of its last record. Where the file's
 * size reached the disk and some of its bytes did not, they read as zeros, which RocksDB takes for
 * damage. Without them the record is only cut short, and RocksDB passes over it. It deletes nothing
 * until such a record is synced, so the state before it is whole.
 */
final class TornManifest {
  private TornManifest() {}

  /** Cuts the zeros off the end of the current manifest, and tells whether there were any. */
  static boolean cutOff(Path catalog) throws IOException {
    if (!Rocks.exists(catalog)) {
      return false;
    }
    String current =
        new String(Files.readAllBytes(catalog.resolve("CURRENT")), StandardCharsets.US_ASCII)
            .strip();
    for (Path file : DataFolder.list(catalog)) {
      if (current.startsWith("MANIFEST-") && current.equals(String.valueOf(file.getFileName()))) {
        return cutZeros(file);
      }
    }
    return false;
  }

  private static boolean cutZeros(Path manifest) throws IOException {
    byte[] bytes = Files.readAllBytes(manifest);
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] == 0) {
      end--;
    }
    if (end < bytes.length) {
      try (FileChannel file = FileChannel.open(manifest, StandardOpenOption.WRITE)) {
        file.truncate(end);
      }
    }
    return end < bytes.length;
  }
}
