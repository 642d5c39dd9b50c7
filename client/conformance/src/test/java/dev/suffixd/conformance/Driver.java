package dev.suffixd.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** An SDK's driver: a process that answers each line of JSON with another. */
final class Driver implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 90;

  private final Path log;
  private final Process process;
  private final Writer operations;
  private final BufferedReader answers;

  /** Starts a driver, whose standard error goes to {@code log}. */
  Driver(List<String> command, String server, Map<String, String> environment, Path log)
      throws IOException {
    this.log = log;
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("SUFFIXD_"));
    builder.environment().remove("GRPC_DEFAULT_SSL_ROOTS_FILE_PATH");
    builder.environment().put("SUFFIXD_SERVER", server);
    builder.environment().putAll(environment);
    process = builder.start();
    operations = process.outputWriter(UTF_8);
    answers = process.inputReader(UTF_8);
  }

  void send(JsonObject operation) throws IOException {
    operations.write(operation + "\n");
    operations.flush();
  }

  /** Returns the next line. A driver that takes too long is killed. */
  JsonObject read() throws IOException {
    CompletableFuture<Void> watchdog = new CompletableFuture<>();
    watchdog
        .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
        .exceptionally(_ -> {
          close();
          return null;
        });
    String line = answers.readLine();
    boolean inTime = watchdog.complete(null);
    if (line == null) {
      throw new IOException(
          "the driver " + (inTime ? "ended" : "hung") + ":\n" + Files.readString(log));
    }
    return JsonParser.parseString(line).getAsJsonObject();
  }

  @Override
  public void close() {
    Checkout.kill(process);
  }
}
