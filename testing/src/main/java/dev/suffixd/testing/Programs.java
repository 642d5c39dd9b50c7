package dev.suffixd.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Finds the outside programs that some tests need. */
public final class Programs {
  private Programs() {}

  /** Returns a program on the PATH. Without it the test is skipped, or fails if CI is true. */
  public static Path require(String name) {
    Optional<Path> found =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    if (found.isPresent()) {
      return found.get();
    }
    String problem = "this test needs the program " + name + " on the PATH";
    if (Boolean.parseBoolean(System.getenv("CI"))) {
      return fail(problem);
    }
    System.err.println("SKIPPED: " + problem);
    return Assumptions.abort(problem);
  }
}
