package dev.suffixd.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;

/** ZooKeeper in a JVM of its own, on loopback. The cluster's module must be on the class path. */
public final class ZooKeeperProcess implements AutoCloseable {
  private final Path folder;
  private final String address;
  private Process process;

  /** Starts one on a free port. */
  public ZooKeeperProcess(Path folder) throws IOException {
    this.folder = folder;
    this.process = start("0");
    this.address = firstLine();
  }

  private Process start(String port) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx256m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            "dev.suffixd.cluster.local.LocalZooKeeper",
            folder.toString(),
            port)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  private String firstLine() throws IOException {
    return Objects.requireNonNull(process.inputReader().readLine(), "ZooKeeper did not start");
  }

  /** Returns {@code HOST:PORT}. */
  public String address() {
    return address;
  }

  /** Starts it again after {@link #close}, with its data and its port. */
  public void restart() throws IOException {
    process = start(address.substring(address.indexOf(':') + 1));
    firstLine();
  }

  /** Sends SIGKILL, and waits for the end. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
