package dev.suffixd.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.system.PrivateFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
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
        PrivateFiles.createFolders(folder);
        Files.deleteIfExists(file);
        try (FileChannel out = PrivateFiles.create(file)) {
          out.write(UTF_8.encode("node-" + UUID.randomUUID().toString().substring(0, 8) + "\n"));
          out.force(true);
        }
      }
      return Files.readString(file).strip();
    } catch (IOException e) {
      throw DatabaseException.of("use " + file, e);
    }
  }
}
