package dev.suffixd.bench.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A copy of a folder that can be edited without changing the original. It uses hard links where
 * possible.
 */
public record SourceTree(Path root, List<Path> files) {
  public static SourceTree copy(Path from, Path to) throws IOException {
    Path original = from.toRealPath();
    List<Path> files = new ArrayList<>();
    try (Stream<Path> all = Files.walk(original)) {
      for (Path file :
          all.filter(path -> Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS))
              .sorted()
              .toList()) {
        Path copy = to.resolve(original.relativize(file));
        Files.createDirectories(Objects.requireNonNull(copy.getParent()));
        try {
          Files.createLink(copy, file);
        } catch (FileSystemException e) {
          Files.copy(file, copy);
        }
        files.add(copy);
      }
    }
    return new SourceTree(to, files);
  }

  /** Appends a line to {@code count} C files, spread over the tree. */
  public void edit(int count, String line) throws IOException {
    List<Path> sources = files.stream().filter(file -> file.toString().endsWith(".c")).toList();
    for (int i = 0; i < count; i++) {
      Path file = sources.get(i * sources.size() / count);
      byte[] text = Files.readAllBytes(file);
      // Writing through the link would change the original.
      Files.delete(file);
      try (OutputStream out = Files.newOutputStream(file)) {
        out.write(text);
        out.write((line + "\n").getBytes(UTF_8));
      }
    }
  }
}
