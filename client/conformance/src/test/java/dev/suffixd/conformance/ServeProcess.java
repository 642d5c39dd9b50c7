package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.suffixd.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** {@code suffixd serve} in a process of its own, on a free port of loopback. */
final class ServeProcess implements AutoCloseable {
  private final Path data;
  private final List<String> options;
  private Process process;
  private String address;

  ServeProcess(Path data, String... options) throws IOException {
    this.data = data;
    this.options = List.of(options);
    start();
  }

  /** Starts a server on the folder. The one before it must have been closed. */
  void start() throws IOException {
    Path log = data.resolveSibling(data.getFileName() + ".log");
    List<String> command = Checkout.java(Main.class.getName(), "serve", "--data", data.toString());
    command.addAll(List.of("--listen", "127.0.0.1:0", "--http", "off", "--json"));
    command.addAll(options);
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    // What it has added comes first.
    String line =
        process
            .inputReader()
            .lines()
            .filter(each -> each.startsWith("{\"address\""))
            .findFirst()
            .orElse(null);
    if (line == null) {
      throw new IOException("the server did not start: " + Files.readString(log));
    }
    address = JsonParser.parseString(line).getAsJsonObject().get("address").getAsString();
  }

  String address() {
    return address;
  }

  /** Sends a signal, such as STOP. */
  void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  /** Sends SIGKILL, and waits for the end. */
  @Override
  public void close() {
    Checkout.kill(process);
  }
}
