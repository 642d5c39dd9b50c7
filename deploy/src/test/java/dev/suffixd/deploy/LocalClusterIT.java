package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

@Tag("slow")
class LocalClusterIT {
  private static final Path CHECKOUT = Path.of(System.getProperty("suffixd.checkout"));

  @TempDir Path folder;

  private static ProcessBuilder command(String script, Object... arguments) {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(Stream.of(CHECKOUT.resolve(script)), Stream.of(arguments))
                .map(String::valueOf)
                .toList());
    command
        .environment()
        .put("SUFFIXD_JAR", CHECKOUT.resolve("client/cli/target/suffixd-cli.jar").toString());
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return command;
  }

  @Test
  void threeNodesServeUntilTheScriptIsEnded() throws IOException {
    Process script =
        command("deploy/local-cluster", folder.resolve("a cluster"))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<ProcessHandle> started = List.of();
    try {
      List<Map<String, Object>> nodes =
          script.inputReader().lines().limit(3).map(new Yaml()::<Map<String, Object>>load).toList();
      started = script.descendants().toList();
      assertThat(started)
          .extracting(process -> (int) process.pid())
          .containsAll(nodes.stream().map(node -> (Integer) node.get("pid")).toList());
      String all =
          nodes.stream().map(node -> (String) node.get("address")).collect(Collectors.joining(","));
      Path file = Files.writeString(folder.resolve("file"), "a needle");
      Outcome.of(command("suffixd", "add", "docs", file, "--replicas", 3, "--server", all)).ok();
      assertThat(Outcome.of(command("suffixd", "cluster", "--server", all)).ok())
          .contains("writer", "3/3");
      ProcessHandle killed = ProcessHandle.of((Integer) nodes.getFirst().get("pid")).orElseThrow();
      killed.destroyForcibly();
      killed.onExit().join();
      assertThat(
              Outcome.of(command("suffixd", "count", "docs", "needle", "--server", all))
                  .ok()
                  .strip())
          .isEqualTo("1");
    } finally {
      script.destroy();
    }
    assertThat(script.onExit().join().exitValue()).isZero();
    assertThat(started).noneMatch(ProcessHandle::isAlive);
  }
}
