package dev.suffixd.conformance;

import static org.assertj.core.api.Assertions.fail;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.suffixd.app.TokenFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A server, a proxy before it, and one SDK's driver that plays scenarios through the two. The
 * server needs a token, so every call, resume and retry shows that it has one.
 */
final class Harness implements AutoCloseable {
  private final List<String> command;
  private final Path folder;
  private final String token;
  private final ClusterProcesses cluster;
  private final ServeProcess server;
  private final Proxy proxy;
  private final Map<String, JsonPrimitive> variables = new HashMap<>();
  private Driver driver;

  /** Takes the driver's command and an empty folder. In a cluster the server is not the writer. */
  Harness(List<String> command, Path folder, boolean clustered) throws IOException {
    this.command = command;
    this.folder = folder;
    variables.put("$file", new JsonPrimitive(folder.resolve("file").toString()));
    TokenFile tokens = new TokenFile(folder.resolve("tokens"));
    token = tokens.create("driver", "admin", List.of("*"));
    cluster = clustered ? new ClusterProcesses(folder, "--tokens=" + tokens.path()) : null;
    server =
        clustered
            ? cluster.nodes.getLast()
            : new ServeProcess(folder.resolve("data"), "--tokens=" + tokens.path());
    variables.put("$nodes", new JsonPrimitive(clustered ? cluster.nodes.size() : 0));
    try {
      proxy = new Proxy(server.address());
      driver = startDriver();
    } catch (IOException e) {
      try (cluster;
          server) {
        throw e;
      }
    }
  }

  /** Fails at the first step that goes wrong. The next scenario then gets a new driver. */
  void play(Scenario scenario) throws IOException, InterruptedException {
    for (Scenario.Step step : scenario.steps()) {
      try {
        play(step, scenario.index());
      } catch (AssertionError | IOException | RuntimeException e) {
        driver.close();
        driver = startDriver();
        throw new AssertionError(Expectation.shown(step.operation()) + "\n" + e.getMessage(), e);
      }
    }
  }

  private void play(Scenario.Step step, String index) throws IOException, InterruptedException {
    JsonObject operation = Shorthand.expand(step.operation(), variables).getAsJsonObject();
    operation.asMap().putIfAbsent("index", new JsonPrimitive(index));
    try (Watch watch = proxy.watch(step.fault())) {
      driver.send(operation);
      JsonObject answer = driver.read();
      if (step.fault() == Fault.RESTART && answer.has("paused")) {
        restart(watch);
        answer = driver.read();
      }
      JsonObject expected = Shorthand.expand(step.expected(), variables).getAsJsonObject();
      Expectation.difference(expected, answer).ifPresent(difference -> fail(difference));
      watch.verify();
      if (operation.has("keep_cursor")) {
        variables.put("$cursor", answer.getAsJsonPrimitive("cursor"));
      }
    }
  }

  /** The driver goes on before the new server starts, so its SDK has to wait for one. */
  private void restart(Watch watch) throws IOException {
    server.close();
    proxy.disconnect();
    watch.release();
    driver.send(new JsonObject());
    server.start();
    proxy.connectTo(server.address());
  }

  private Driver startDriver() throws IOException {
    return new Driver(
        command, proxy.address(), Map.of("SUFFIXD_TOKEN", token), folder.resolve("driver.log"));
  }

  @Override
  public void close() throws IOException {
    try (cluster;
        server;
        proxy) {
      driver.close();
    }
  }
}
