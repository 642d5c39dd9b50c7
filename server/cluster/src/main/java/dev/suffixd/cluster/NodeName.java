package dev.suffixd.cluster;

import dev.suffixd.catalog.DatabaseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;

/** A node's name, which it keeps in its folder so that it is the same after a restart. */
final class NodeName {
  private NodeName() {}

  static String of(Path folder) {
    Path file = folder.resolve("name");
    try {
      if (!Files.exists(file) || !Files.readString(file).strip().matches("[\\w.-]+")) {
        Files.createDirectories(folder);
        Files.writeString(file, "node-" + UUID.randomUUID().toString().substring(0, 8) + "\n");
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw DatabaseException.of("use " + file, e);
    }
  }
}
