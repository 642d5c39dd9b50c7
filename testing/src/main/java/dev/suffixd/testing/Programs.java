package dev.suffixd.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/**
 * Finds the outside programs that some tests need. Maven gives tests a PATH of only basic tools
 * ({@code scripts/link-tools}), so a test that does not ask here fails on every machine.
 */
public final class Programs {
  private static final String TESTS_PATH = System.getenv().getOrDefault("PATH", "");
  private static final String MACHINES_PATH =
      System.getenv().getOrDefault("MACHINE_PATH", TESTS_PATH);

  private Programs() {}

  /** Returns a program of the machine. Without it the test is skipped, or fails if CI is true. */
  public static Path require(String name) {
    Optional<Path> found =
        Arrays.stream(MACHINES_PATH.split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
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

  /** Returns a PATH for a script, with the basic tools and some {@link #require}d programs. */
  public static String path(String... names) {
    return names.length == 0 ? TESTS_PATH : folderOf(names) + File.pathSeparator + TESTS_PATH;
  }

  /** The same, for a user who may not be able to enter the checkout, where the tools' links are. */
  public static String pathForAnyUser(String... names) throws IOException {
    if (TESTS_PATH.equals(MACHINES_PATH)) {
      return path(names);
    }
    Path folder = folderOf(names);
    try (Stream<Path> tools = Files.list(Path.of(TESTS_PATH))) {
      for (Path tool : tools.toList()) {
        Path link = folder.resolve(tool.getFileName());
        Files.copy(tool, link, LinkOption.NOFOLLOW_LINKS).toFile().deleteOnExit();
      }
    }
    return folder.toString();
  }

  /**
   * Returns a folder, open to every user, with some {@link #require}d programs. Each sees the
   * machine's whole PATH, since it may be a version manager's shim or need a compiler.
   */
  private static Path folderOf(String... names) {
    try {
      Path folder = publish(Files.createTempDirectory("suffixd-programs-"));
      for (String name : names) {
        String script =
            "#!/bin/sh\nPATH=$PATH:%s exec %s \"$@\"\n"
                .formatted(quote(MACHINES_PATH), quote(require(name).toString()));
        publish(Files.writeString(folder.resolve(name), script));
      }
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path publish(Path file) throws IOException {
    file.toFile().deleteOnExit();
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-xr-x"));
  }

  private static String quote(String word) {
    return "'" + word.replace("'", "'\\''") + "'";
  }
}
