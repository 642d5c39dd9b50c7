package dev.suffixd.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Authority;
import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;

/** Someone who types the commands of one page of the manual, with the files that it speaks of. */
final class Reader implements AutoCloseable {
  private static final Path SCRIPTS = Source.FOLDER.resolve("src/test/docs");

  /** What the manual may use beside basic tools. A page is skipped from where one is missing. */
  private static final List<String> PROGRAMS = List.of("curl", "grpcurl", "openssl");

  /** The guide's server for a team. It runs on loopback, with the settings that the page wrote. */
  private static final String TEAM_SERVER = "search.example.org:7979";

  private final Path home;
  private final Path folder;
  private Process server;
  private Map<String, String> addresses;

  Reader(Path home, Path folder, Manual manual, String page) throws IOException {
    this.home = home;
    this.folder = folder;
    run("set -- '" + page + "'\n" + manual.text(Manual.PREPARE));
    if (page.equals("docs/operations.md")) {
      Authority.Identity identity = new Authority(folder.resolve("authority")).issue("server");
      Files.copy(identity.certificate(), folder.resolve("server.pem"), REPLACE_EXISTING);
      Files.copy(identity.key(), folder.resolve("server.key"), REPLACE_EXISTING);
    }
  }

  /** Returns where a distribution's classes are archived, on a path with no space. */
  static Path archive(Path home) {
    return home.getParent().resolveSibling("classes.jsa");
  }

  private static String[] programsIn(String commands) {
    return PROGRAMS.stream()
        .filter(program -> commands.matches("(?s).*\\b" + program + " .*"))
        .toArray(String[]::new);
  }

  private ProcessBuilder shell(String commands) {
    ProcessBuilder shell =
        Outcome.command("bash", "-eo", "pipefail", "-c", commands).directory(folder.toFile());
    Map<String, String> variables = shell.environment();
    variables.keySet().removeIf(name -> name.startsWith("SUFFIXD_") || name.startsWith("XDG_"));
    variables.put("HOME", folder.toString());
    variables.put("PATH", SCRIPTS + ":" + Programs.path(programsIn(commands)));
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
    if (commands.contains(TEAM_SERVER)) {
      serve("--config suffixd.toml");
      moved = moved.replace(TEAM_SERVER, addresses.get("address"));
    } else if (commands.matches("(?s).*127\\.0\\.0\\.1:79(79|80).*")) {
      serve("");
      moved =
          moved
              .replace("127.0.0.1:7979", addresses.get("address"))
              .replace("127.0.0.1:7980", addresses.get("http").replace("http://", ""));
    }
    return run(moved);
  }

  private String run(String commands) throws IOException {
    Process process = shell(commands).start();
    process.getOutputStream().close();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue())
        .as("the status of %s after %s", commands, Files.readString(folder.resolve(".errors")))
        .isZero();
    return printed;
  }

  private void serve(String options) throws IOException {
    if (server == null) {
      server =
          shell(
                  "exec \"$DISTRIBUTION\"/bin/suffixd serve --json --listen 127.0.0.1:0 --http"
                      + " 127.0.0.1:0 "
                      + options)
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
