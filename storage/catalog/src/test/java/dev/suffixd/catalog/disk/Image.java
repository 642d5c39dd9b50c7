package dev.suffixd.catalog.disk;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a folder holds, by relative path. Parents sort before what is in them. */
public record Image(SortedSet<Path> folders, SortedMap<Path, ByteBuffer> files) {
  /** Reads a real folder. */
  public static Image of(Path root) throws IOException {
    Image image = new Image(new TreeSet<>(), new TreeMap<>());
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        if (Files.isDirectory(path)) {
          image.folders.add(root.relativize(path));
        } else {
          image.files.put(root.relativize(path), ByteBuffer.wrap(Files.readAllBytes(path)));
        }
      }
    }
    return image;
  }

  /** Writes it all under a folder. */
  public void writeTo(Path root) throws IOException {
    for (Path folder : folders) {
      Files.createDirectories(root.resolve(folder));
    }
    for (Map.Entry<Path, ByteBuffer> file : files.entrySet()) {
      Files.write(root.resolve(file.getKey()), file.getValue().array());
    }
  }
}
