package dev.suffixd.app;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The jars that this process started from, which an upgrade may replace while it runs. */
public final class InstalledBuild {
  /** Builds are reproducible, so all have the same modification time. The change time differs. */
  private static final String IDENTITY = "unix:ino,size,ctime";

  private final Path jar;
  private final Map<Path, Map<String, Object>> atStart = new HashMap<>();

  /** Takes the command's jar. The others are in the folder {@code lib} beside it, if it has one. */
  public InstalledBuild(Path jar) throws IOException {
    this.jar = jar.toRealPath();
    atStart.put(this.jar, Files.readAttributes(this.jar, IDENTITY));
    Path lib = this.jar.resolveSibling("lib");
    if (Files.isDirectory(lib)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(lib, "suffixd-*.jar")) {
        for (Path file : files) {
          atStart.put(file, Files.readAttributes(file, IDENTITY));
        }
      }
    }
  }

  /** Returns the jar's path, with no links. */
  Path jar() {
    return jar;
  }

  boolean isUnchanged() {
    try {
      for (var file : atStart.entrySet()) {
        if (!Files.readAttributes(file.getKey(), IDENTITY).equals(file.getValue())) {
          return false;
        }
      }
      return true;
    } catch (IOException gone) {
      return false;
    }
  }
}
