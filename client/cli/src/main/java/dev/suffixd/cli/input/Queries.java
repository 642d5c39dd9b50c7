package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads files of patterns. */
public final class Queries {
  private Queries() {}

  /**
   * Reads the patterns of a file, or of standard input for {@code -}.
   *
   * @throws InputException if the file cannot be read
   */
  public static List<Query> read(String path, InputStream stdin) {
    try {
      byte[] all = path.equals("-") ? stdin.readAllBytes() : Files.readAllBytes(Path.of(path));
      return new String(all, ISO_8859_1)
          .lines()
          .filter(line -> !line.isEmpty())
          .map(line -> new Query(null, line.getBytes(ISO_8859_1)))
          .toList();
    } catch (IOException e) {
      throw new InputException(path + ": cannot be read; check the path", e);
    }
  }
}
