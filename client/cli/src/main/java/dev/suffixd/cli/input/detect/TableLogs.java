package dev.suffixd.cli.input.detect;

import dev.suffixd.cli.input.report.InputException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses Delta, Iceberg and Hudi tables. Their Parquet files also hold deleted rows and unfinished
 * writes, and only the table's log says which.
 */
public final class TableLogs {
  private final Set<Path> checked = new HashSet<>();

  /**
   * Throws if a Parquet file belongs to such a table. The file is {@code levels} levels below the
   * given folder.
   */
  public void check(Path file, int levels) {
    int left = levels;
    for (Path folder = file.toAbsolutePath().getParent();
        folder != null && checked.add(folder);
        folder = folder.getParent()) {
      String table = tableIn(folder);
      if (table != null) {
        throw new InputException(
            "%s: is %s, whose files also hold deleted rows; write its current rows to Parquet or JSON Lines, and add those"
                .formatted(folder, table));
      }
      // The given folder may itself be a partition of a table, or Iceberg's "data".
      String name = String.valueOf(folder.getFileName());
      if (--left <= 0 && !name.contains("=") && !name.equals("data")) {
        return;
      }
    }
  }

  private static @Nullable String tableIn(Path folder) {
    if (Files.isDirectory(folder.resolve("_delta_log"))) {
      return "a Delta table";
    }
    if (Files.isDirectory(folder.resolve(".hoodie"))) {
      return "a Hudi table";
    }
    try (DirectoryStream<Path> logs =
        Files.newDirectoryStream(folder.resolve("metadata"), "*.metadata.json*")) {
      return logs.iterator().hasNext() ? "an Iceberg table" : null;
    } catch (IOException noSuchFolder) {
      return null;
    }
  }
}
