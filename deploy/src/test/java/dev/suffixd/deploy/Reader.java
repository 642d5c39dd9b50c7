package dev.suffixd.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** Someone who types the commands of one page of the manual, with the files that it speaks of. */
final class Reader implements AutoCloseable {
  private static final Path SCRIPTS = Source.FOLDER.resolve("src/test/docs");

  private final Path home;
  private final Path folder;
  private Process server;
  private Map<String, String> addresses;

  Reader(Path home, Path folder, String page) throws IOException {
    this.home = home;
    this.folder = folder;
    type("prepare " + page);
  }

  /** Returns where a distribution's classes are archived, on a path with no space. */
  static Path archive(Path home) {
    return home.getParent().resolveSibling("classes.jsa");
  }

  private ProcessBuilder shell(String commands) {
    ProcessBuilder shell =
        Outcome.command("bash", "-eo", "pipefail", "-c", commands).directory(folder.toFile());
    Map<String, String> variables = shell.environment();
    variables.keySet().removeIf(name -> name.startsWith("SUFFIXD_") || name.startsWith("XDG_"));
    variables.put("HOME", folder.toString());
    variables.put("PATH", SCRIPTS + ":" + variables.get("PATH"));
    variables.put("JAVA_HOME", System.getProperty("java.home"));
    variables.put("DISTRIBUTION", home.toString());
    variables.put(
        "SUFFIXD_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:SharedArchiveFile=" + archive(home));
    return shell.redirectError(
        ProcessBuilder.Redirect.appendTo(folder.resolve(".errors").toFile()));
  }

  /** Returns the standard output of commands that must succeed. The default ports are moved. */
  String type(String commands) throws IOException {
    String moved = commands;
    if (commands.matches("(?s).*127\\.0\\.0\\.1:79(79|80).*")) {
      serve();
      moved =
          moved
              .replace("127.0.0.1:7979", addresses.get("address"))
              .replace("127.0.0.1:7980", addresses.get("http").replace("http://", ""));
    }
    Process process = shell(moved).start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue())
        .as("the status of %s after %s", commands, Files.readString(folder.resolve(".errors")))
        .isZero();
    return printed;
  }

  private void serve() throws IOException {
    if (server == null) {
      server =
          shell(
                  "exec \"$DISTRIBUTION\"/bin/suffixd serve --json --listen 127.0.0.1:0 --http"
                      + " 127.0.0.1:0")
              .start();
      addresses = new Yaml().load(server.inputReader().readLine());
    }
  }

  @Override
  public void close() {
    if (server != null) {
      server.destroyForcibly().onExit().join();
    }
  }
}
