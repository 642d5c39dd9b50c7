package dev.suffixd.catalog.log;

import dev.suffixd.catalog.store.DataFolder;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Repairs RocksDB's manifest after a power cut in the middle of its last record. If the file's size
 * reached the disk but some of its bytes did not, those bytes read as zeros, which RocksDB reports
 * as corruption. With the zeros removed, the record is merely truncated, and RocksDB skips it.
 * RocksDB deletes nothing until such a record is synced, so the state before the record is intact.
 */
final class TornManifest implements AutoCloseable {
  private @Nullable Path cut;
  private int zeros;

  private TornManifest() {}

  /** Cuts the zeros off the end of the manifest that RocksDB's error names, if it names one. */
  static TornManifest cutOff(Path catalog, String error) throws IOException {
    TornManifest torn = new TornManifest();
    for (Path file : DataFolder.list(catalog)) {
      String name = String.valueOf(file.getFileName());
      if (name.startsWith("MANIFEST-") && error.contains(name) && error.contains("checksum")) {
        torn.cutZeros(file);
        break;
      }
    }
    return torn;
  }

  private void cutZeros(Path manifest) throws IOException {
    byte[] bytes = Files.readAllBytes(manifest);
    while (zeros < bytes.length && bytes[bytes.length - 1 - zeros] == 0) {
      zeros++;
    }
    if (zeros > 0) {
      try (FileChannel file = FileChannel.open(manifest, StandardOpenOption.WRITE)) {
        file.truncate(bytes.length - zeros);
      }
      cut = manifest;
    }
  }

  /** Keeps the truncation, once the catalog has proved intact without the zeros. */
  void keepCut() {
    cut = null;
  }

  /** Puts the zeros back if the damage was something else. */
  @Override
  public void close() throws IOException {
    if (cut != null) {
      Files.write(cut, new byte[zeros], StandardOpenOption.APPEND);
    }
  }
}
