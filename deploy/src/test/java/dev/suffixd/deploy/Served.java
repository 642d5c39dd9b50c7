package dev.suffixd.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A server that was started on a machine, seen as its supervisor and its clients see it. */
final class Served implements AutoCloseable {
  private final Installation installation;
  private final Machine machine;
  private final Path log;
  private final Process process;

  Served(Installation installation, Machine machine, List<String> command, Path log)
      throws IOException {
    this.installation = installation;
    this.machine = machine;
    this.log = log;
    this.process =
        machine.command(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Waits until it serves on two ports of its machine, guarded and with nothing to complain of. */
  void awaitReady(String grpcPort, String httpPort) throws IOException {
    await()
        .atMost(Duration.ofMinutes(2))
        .until(() -> !process.isAlive() || isAnnounced(Files.readString(log)));
    assertThat(Files.readString(log))
        .doesNotContain("\"warning\"", "\"error\"", "WARNING")
        .contains(
            "\"grpc\":\"%s\",\"http\":\"https://%s\",\"tls\":\"on\",\"tokens\":true"
                .formatted(machine.address(grpcPort), machine.address(httpPort)));
  }

  /** The log has a thread of its own, so either line may come first. */
  private static boolean isAnnounced(String printed) {
    return printed.contains("Serving ") && printed.contains("\"ready\"");
  }

  /** Adds a document over gRPC and finds it over HTTP, which both fail with no token. */
  void checkCalls(String grpcPort, String httpPort, String host) throws IOException {
    assertThat(add(grpcPort, "").failure()).contains("token");
    assertThat(add(grpcPort, installation.token()).ok()).contains("docs@1: 1 document added");

    String url = "https://" + machine.address(httpPort) + "/suffixd.v1.Search/Count";
    String request = "{\"index\": \"docs\", \"patterns\": [{\"text\": \"needle\"}]}";
    String bearer = "Authorization: Bearer " + installation.token();
    assertThat(curl(url, "-d", request).failure()).contains("401");
    assertThat(curl(url, "-d", request, "-H", bearer, "-H", "Host: " + host).ok())
        .contains("\"counts\":[\"2\"]");
  }

  private Outcome add(String port, String token) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Map<String, String> environment =
        Map.of("SUFFIXD_TOKEN", token, "SUFFIXD_TLS_CA", installation.ca().toString());
    byte[] text = "a needle, and a needle\n".getBytes(UTF_8);
    Host host =
        new Host(new ByteArrayInputStream(text), out, out, false, false, environment, "suffixd");
    int status = Commands.run(host, "add", "docs", "-", "--server", machine.address(port));
    return new Outcome(status, out.toString(UTF_8));
  }

  Outcome curl(String... arguments) throws IOException {
    ProcessBuilder curl =
        Outcome.command("curl", "-qfsS", "--noproxy", "*", "--cacert", installation.ca());
    curl.command().addAll(List.of(arguments));
    return Outcome.of(curl);
  }

  /**
   * Checks that the process is the JVM itself, and that it unpacked its native code to a folder.
   */
  void checkProcess(String cache) throws IOException {
    assertThat(process.info().command())
        .hasValue(installation.runtime().resolve("bin/java").toString());
    List<String> mappings = Files.readAllLines(Path.of("/proc/" + process.pid() + "/maps"));
    for (String library : List.of("rocksdbjni", "netty_tcnative", "netty_transport_native_epoll")) {
      assertThat(mappings)
          .filteredOn(line -> line.matches(".*" + library + ".*\\.so.*"))
          .as(library)
          .isNotEmpty()
          .allMatch(line -> line.contains(" " + machine.moved(cache) + "/"));
    }
  }

  /** Sends SIGTERM, and checks that the server drains and succeeds. */
  void stop() throws IOException {
    process.destroy();
    int status = process.onExit().join().exitValue();
    assertThat(new Outcome(status, Files.readString(log)).ok())
        .containsSubsequence("\"draining\"", "\"stopped\"")
        .doesNotContain("\"error\"", "\"note\"");
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
