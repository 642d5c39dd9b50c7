package dev.suffixd.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** A server in a JVM of its own. */
final class ServerProcess implements AutoCloseable {
  final String address;
  final String url;
  private final Process process;

  ServerProcess(Path data, String listen, String heap) throws IOException {
    this(data, listen, heap, Limits.DEFAULT.stall());
  }

  ServerProcess(Path data, String listen, String heap, Duration stall) throws IOException {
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
                listen,
                stall.toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    this.address = requireNonNull(process.inputReader().readLine(), "the server did not start");
    this.url = process.inputReader().readLine();
  }

  /** Serves until its input ends, so that it never outlives the test. A byte there collects. */
  static void main(String[] args) throws IOException {
    Limits usual = Limits.DEFAULT;
    Settings settings =
        Settings.of(Path.of(args[0]))
            .withNotes(System.err::println)
            .withBuildMemory(256 << 20)
            .withLimits(usual.withCalls(usual.calls(), Duration.parse(args[2]), usual.analyses()));
    try (Server server = Server.start(settings, ServedFixture.withHttp(args[1], "127.0.0.1:0"))) {
      System.out.println(server.address());
      System.out.println(server.url().orElseThrow());
      while (System.in.read() >= 0) {
        System.gc();
        System.out.println(Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
      }
    }
  }

  /** Returns the bytes of the heap that a full collection leaves. */
  long liveHeap() throws IOException {
    process.getOutputStream().write('\n');
    process.getOutputStream().flush();
    return Long.parseLong(process.inputReader().readLine());
  }

  long pid() {
    return process.pid();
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
