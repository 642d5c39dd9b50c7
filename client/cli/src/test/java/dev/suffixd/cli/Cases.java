package dev.suffixd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Small data sets and sequence files, as users have them. */
public final class Cases {
  /** A sequence that several of the files under {@code bio} hold. */
  public static final String MOTIF = "GATTACAGGCTTAACCGTCA";

  private static final Path ROOT = Path.of("src/test/resources/cases");

  private Cases() {}

  /** Copies a file or folder, such as {@code bio/soft.fa}, and returns the copy's path. */
  public static String copy(String path, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve(path))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(ROOT.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.write(copy, Files.readAllBytes(file));
      }
    }
    return folder.resolve(path).toString();
  }
}
