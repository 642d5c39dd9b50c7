package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.SlowSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The checkout under test, and how to run programs in it. */
final class Checkout {
  static final Path ROOT =
      Path.of(System.getProperty("suffixd.checkout", "../..")).toAbsolutePath().normalize();

  /** A first run downloads tools. */
  private static final Duration PATIENCE = Duration.ofMinutes(15);

  private Checkout() {}

  /** Returns the command that runs a class of the tests' class path in a JVM of its own. */
  static List<String> java(String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-cp",
                System.getProperty("java.class.path")));
    if (!SlowSuite.isRunning()) {
      command.add("-XX:TieredStopAtLevel=1");
    }
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs a script of the checkout, and fails with its output unless it succeeds. */
  static void run(Map<String, String> environment, String script, String... arguments)
      throws IOException, InterruptedException {
    Path log = Files.createTempFile("suffixd-", ".log");
    try {
      ProcessBuilder builder =
          new ProcessBuilder(
                  Stream.concat(Stream.of(ROOT.resolve(script).toString()), Stream.of(arguments))
                      .toList())
              .directory(ROOT.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile());
      builder.environment().putAll(environment);
      Process process = builder.start();
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE)) {
        kill(process);
      }
      assertThat(process.exitValue())
          .withFailMessage(
              "%s %s ended with status %d:%n%s",
              script, List.of(arguments), process.exitValue(), Files.readString(log))
          .isZero();
    } finally {
      Files.delete(log);
    }
  }

  /** Sends SIGKILL to a process and all that it started, and waits for its end. */
  static void kill(Process process) {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
