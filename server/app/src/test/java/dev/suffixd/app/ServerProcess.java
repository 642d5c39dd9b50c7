package dev.suffixd.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;

/** A server in a JVM of its own. */
final class ServerProcess implements AutoCloseable {
  final String address;
  private final Process process;

  ServerProcess(Path data, String listen, String heap) throws IOException {
    this.process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + heap,
                "-XX:+ExitOnOutOfMemoryError",
                "--enable-native-access=ALL-UNNAMED",
                "--sun-misc-unsafe-memory-access=allow",
                "-cp",
                System.getProperty("java.class.path"),
                ServerProcess.class.getName(),
                data.toString(),
                listen)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    this.address = requireNonNull(process.inputReader().readLine(), "the server did not start");
  }

  /** Serves until its input ends, so that it never outlives the test. */
  static void main(String[] args) throws IOException {
    try (Server server =
        Server.start(
            Settings.of(Path.of(args[0])).withNotes(System.err::println), args[1], false)) {
      System.out.println(server.address());
      System.in.readAllBytes();
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Sends SIGKILL, and waits for the end. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
