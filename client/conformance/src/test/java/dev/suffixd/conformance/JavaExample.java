package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The Java SDK's example, and what its README shows of it. */
final class JavaExample {
  static final Path PROJECT = Checkout.ROOT.resolve("client/java/example");
  static final String SOURCE = "src/main/java/example/Example.java";

  private JavaExample() {}

  /** Returns the README's first block of code in a language. */
  static String shown(String language) throws IOException {
    return blocks(PROJECT.resolveSibling("README.md"), language).getFirst();
  }

  /** Returns a page's blocks of code in a language. */
  static List<String> blocks(Path page, String language) throws IOException {
    return Stream.of(Files.readString(page).split("```" + language + "\n"))
        .skip(1)
        .map(rest -> rest.split("```", 2)[0])
        .toList();
  }

  /**
   * Runs a program that must succeed, and returns its standard output. It leaves logs in a folder.
   */
  static String output(ProcessBuilder program, Path folder)
      throws IOException, InterruptedException {
    Path out = folder.resolve("out.log");
    Path err = folder.resolve("err.log");
    Process process = program.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    if (!process.waitFor(Duration.ofMinutes(15))) {
      Checkout.kill(process);
    }
    assertThat(process.exitValue()).as(Files.readString(out) + Files.readString(err)).isZero();
    return Files.readString(out);
  }
}
