package dev.suffixd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * A signal ends a process whose call ignores cancellation. A named pipe in place of a shard stands
 * for a disk that hangs: opening it never returns.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StopIT {
  private static final Duration FOR_EVER = Duration.ofMinutes(1);
  private static final String HANG_DISK =
      "for shard in data/shards/*; do mv $shard .; mkfifo $shard; done";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void add() throws Exception {
    shell = new Shell(folder);
    shell.environment.put("SUFFIXD_JAR", System.getProperty("suffixd.jar"));
    shell.environment.put("SUFFIXD_JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    shell.environment.put("SUFFIXD_DATA", "data");
    Files.createSymbolicLink(folder.resolve("sx"), Shell.CHECKOUT.resolve("suffixd"));
    shell.run("echo a needle | ./sx add docs -").ok();
  }

  @AfterEach
  void endProcesses() {
    shell.close();
  }

  private void awaitStuckCall(Process process) {
    String threads = "\"$JAVA_HOME/bin/jcmd\" " + process.pid() + " Thread.print";
    await()
        .atMost(FOR_EVER)
        .pollInterval(Duration.ofSeconds(1))
        .until(() ->
            Stream.of(shell.run(threads).out().split("\n\n"))
                .anyMatch(stack -> stack.contains(".open0(") && stack.contains(".Calls.run(")));
  }

  @Test
  void theServerExitsSoonAfterTheDrainTimeAndItsFolderOpensAgain() throws Exception {
    Path log = folder.resolve("log");
    Process server = shell.start("exec ./sx serve --listen :0 --http off --drain-timeout 0", log);
    assertThat(server.inputReader().readLine()).startsWith("Serving");
    shell.run(HANG_DISK).ok();
    shell.start("exec ./sx count docs needle", folder.resolve("count.err"));
    awaitStuckCall(server);

    server.destroy();

    assertThat(server.waitFor(FOR_EVER)).as("the server has exited").isTrue();
    assertThat(server.exitValue()).isZero();
    assertThat(log).content().contains("stop_forced");
    shell.run("for shard in data/shards/*; do mv ${shard##*/} $shard; done").ok();
    assertThat(shell.run("./sx count docs needle").ok()).isEqualTo("1\n");
  }

  @Test
  void ctrlCEndsACommandWithNoServer() throws Exception {
    shell.run(HANG_DISK).ok();
    // Tests that run in the background inherit an ignored SIGINT, which bash cannot undo.
    Process count =
        shell.start(
            "exec perl -e '$SIG{INT} = \"DEFAULT\"; exec @ARGV' ./sx count docs needle",
            folder.resolve("count.err"));
    awaitStuckCall(count);

    shell.run("kill -INT " + count.pid()).ok();

    assertThat(count.waitFor(FOR_EVER)).as("the command has ended").isTrue();
    assertThat(count.exitValue()).isEqualTo(130);
  }
}
