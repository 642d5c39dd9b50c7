package dev.suffixd.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.client.Occurrences;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.testing.Programs;
import io.grpc.Channel;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The launchers' real script and a real server, with commands that each test makes up. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherPortTest extends ServedFixture {
  private static final Path SCRIPTS =
      Path.of(System.getProperty("suffixd.checkout", "../.."), "scripts").toAbsolutePath();
  private static final String LAUNCHER =
      """
      set -euo pipefail
      . "$SCRIPTS/find-jdk"
      . "$SCRIPTS/ask-server"
      ask_server cli.jar "$@"
      echo JVM
      """;
  private static final Outcome FALLBACK = new Outcome(0, "JVM\n", "");

  // Lines of the address file.
  private static final int PORT = 5;
  private static final int PID = 6;
  private static final int CHALLENGE = 7;
  private static final int PROOF = 8;
  private static final int KEY = 9;

  private final List<Process> started = new ArrayList<>();
  private final Semaphore running = new Semaphore(0);
  private final CountDownLatch cancelled = new CountDownLatch(1);
  private final CountDownLatch released = new CountDownLatch(1);

  private record Outcome(int status, String out, String err) {}

  private interface Command {
    int run(CommandRequest request, Launcher launcher, Channel channel)
        throws IOException, InterruptedException;
  }

  @AfterEach
  void endProcesses() {
    for (Process process : started) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }

  @Test
  void resultsAndNotesStayApartAndInOrder() throws Exception {
    serve((_, launcher, _) -> {
      launcher.err().write(bytes("first\n"));
      launcher.out().write(bytes("a\0b\n"));
      launcher.err().write(bytes("%s \\n " + launcher.isFile("cli.jar") + "\n"));
      launcher.out().write(bytes(launcher.isFile("data") + "\n"));
      return 1;
    });
    assertThat(run("bash sx count"))
        .isEqualTo(new Outcome(1, "a\0b\nfalse\n", "first\n%s \\n true\n"));
    assertThat(run("bash sx count 2>&1").out()).isEqualTo("first\na\0b\n%s \\n true\nfalse\n");
  }

  @Test
  void argumentsArriveAsAJvmWouldDecodeThem() throws Exception {
    serve((request, launcher, _) -> {
      launcher.out().write(bytes(String.join("|", request.arguments())));
      return 0;
    });
    assertThat(run("bash sx locate '' $'a\\nb\\n' $'\\xc3\\xa9\\xff\\x01' ' %s\\0*'").out())
        .isEqualTo("locate||a\nb\n|é\uFFFD\1| %s\\0*");
  }

  @Test
  void aDeclinedCommandKeepsItsDescriptorsAndSignals() throws Exception {
    serve((_, _, _) -> -1);
    Files.writeString(folder.resolve("sx"), LAUNCHER + "cat - /dev/fd/{5,7}; trap -p PIPE EXIT\n");
    assertThat(run("echo in | bash sx count 5< <(echo five) 7< <(echo seven)"))
        .isEqualTo(new Outcome(0, "JVM\nin\nfive\nseven\n", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void aSignalCancelsASilentCommand(String signal) throws Exception {
    serve((_, _, _) -> work());
    Process launcher = spawn("exec bash sx count");
    running.acquire();
    run("kill -" + signal + " " + launcher.pid());
    cancelled.await();
    assertThat(launcher.waitFor()).isGreaterThan(128);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "trap '' PIPE;"})
  void aClosedPipeCancelsTheCommandQuietly(String setup) throws Exception {
    serve((_, launcher, _) -> printForEver(launcher));
    assertThat(run(setup + "set -o pipefail; bash sx locate | head -1"))
        .isEqualTo(new Outcome(0, "hit\n", ""));
    cancelled.await();
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere only a write finds a pipe closed")
  void aClosedPipeCancelsACommandThatHasFallenSilent() throws Exception {
    serve((_, launcher, _) -> {
      launcher.out().write(bytes("hit\n"));
      return work();
    });
    assertThat(run("set -o pipefail; bash sx locate | head -1"))
        .isEqualTo(new Outcome(0, "hit\n", ""));
    cancelled.await();
  }

  @Test
  void aReaderMayPauseBeyondTheStallTimeout() throws Exception {
    limits = limits.withCalls(limits.calls(), Duration.ofSeconds(1), limits.analyses());
    int hits = 400_000;
    serve((_, launcher, channel) -> {
      try (Occurrences all = SuffixdClient.using(channel).locate("docs", Query.of("a"))) {
        OutputStream out = new BufferedOutputStream(launcher.out());
        for (var _ : all) {
          out.write(new byte[100]);
        }
        out.flush();
      }
      return 0;
    });
    put(inside, "docs", "a", "a".repeat(hits));
    Process launcher = spawn("exec bash sx locate");
    while (log.stream().noneMatch(line -> line.contains("STALLED"))) {
      Thread.sleep(20);
    }
    assertThat(launcher.getInputStream().transferTo(OutputStream.nullOutputStream()))
        .isEqualTo(100L * hits);
    assertThat(launcher.waitFor()).isZero();
  }

  @Test
  void stoppingCutsOffABlockedCommandWithAnError() throws Exception {
    serve((_, launcher, _) -> printForEver(launcher));
    Process launcher = spawn("exec bash sx locate");
    assertThat(launcher.getInputStream().read()).isEqualTo('h');
    server.close();
    cancelled.await();
    Outcome outcome = finish(launcher);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).startsWith("suffixd: the server stopped").hasLineCount(1);
  }

  @Test
  void aCommandMayFinishWhileTheServerDrains() throws Exception {
    drain = Duration.ofMinutes(1);
    serve((_, launcher, channel) -> {
      work();
      launcher.out().write(bytes(SuffixdClient.using(channel).listIndexes().toString()));
      return 0;
    });
    Process launcher = spawn("exec bash sx count");
    running.acquire();
    Thread closing = Thread.ofPlatform().start(server::close);
    while (Files.exists(addressFile())) {
      Thread.sleep(5);
    }
    released.countDown();
    assertThat(finish(launcher)).isEqualTo(new Outcome(0, "[]", ""));
    closing.join();
    assertThat(logged("call").getLast().get("port").getAsString()).isEqualTo("folder");
  }

  @Test
  void commandsBeyondTheLimitOnCallsAreDeclined() throws Exception {
    limits = limits.withCalls(1, limits.stall(), limits.analyses());
    serve((_, _, _) -> work());
    spawn("exec bash sx count");
    running.acquire();
    assertThat(run("bash sx count")).isEqualTo(FALLBACK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cli.jar", "lib/suffixd-engine.jar"})
  void aServerWhoseJarWasReplacedRunsNothing(String jar) throws Exception {
    serve((_, _, _) -> 1);
    assertThat(run("bash sx count").status()).isEqualTo(1);
    assertThat(run("cp -p %1$s new && mv new %1$s && bash sx count".formatted(jar)))
        .isEqualTo(FALLBACK);
  }

  @ParameterizedTest
  @ValueSource(ints = {PID, CHALLENGE, PROOF, KEY})
  void aWrongValueInTheAddressFileRunsNothing(int line) throws Exception {
    serve((_, _, _) -> 1);
    replaceLine(line, line == PID ? "2147483647" : "0".repeat(36));
    assertThat(run("bash sx count")).isEqualTo(FALLBACK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "not the proof\0"})
  void anotherProgramOnThePortGetsOnlyTheChallenge(String answer) throws Exception {
    serve((_, _, _) -> 1);
    try (ServerSocket other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      replaceLine(PORT, Integer.toString(other.getLocalPort()));
      Process launcher = spawn("exec bash sx count docs private");
      try (Socket socket = other.accept()) {
        socket.getOutputStream().write(bytes(answer));
        assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
            .isEqualTo(Files.readAllLines(addressFile()).get(CHALLENGE) + "\0");
      }
      assertThat(finish(launcher)).isEqualTo(FALLBACK);
    }
    assertThat(run("bash sx count")).as("with nothing on the port").isEqualTo(FALLBACK);
  }

  /** Starts a server with one command, which declines by returning a negative number. */
  private void serve(Command command) throws IOException {
    Files.writeString(folder.resolve("sx"), LAUNCHER);
    Files.createFile(Files.createDirectory(folder.resolve("lib")).resolve("suffixd-engine.jar"));
    InstalledBuild build = new InstalledBuild(Files.createFile(folder.resolve("cli.jar")));
    CommandRunner runner =
        new CommandRunner() {
          @Override
          public InstalledBuild build() {
            return build;
          }

          @Override
          public OptionalInt run(CommandRequest request, Launcher launcher, Channel channel) {
            try {
              int status = command.run(request, launcher, channel);
              return status < 0 ? OptionalInt.empty() : OptionalInt.of(status);
            } catch (IOException | InterruptedException e) {
              cancelled.countDown();
              return OptionalInt.of(0);
            }
          }
        };
    server = Server.prepare(settings(), options(Security.NONE), runner);
    web = new Web(server.url().orElseThrow());
    inside = SuffixdClient.using(server.channel());
  }

  private int work() throws InterruptedException {
    running.release();
    released.await();
    return 0;
  }

  private static int printForEver(Launcher launcher) throws IOException {
    byte[] lines = bytes("hit\n".repeat(1000));
    while (true) {
      launcher.out().write(lines);
    }
  }

  private Path addressFile() {
    return settings().data().resolve("server.address");
  }

  private void replaceLine(int line, String value) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(addressFile()));
    lines.set(line, value);
    Files.write(addressFile(), lines);
  }

  private Process spawn(String line) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Programs.require("bash").toString(), "-c", line)
            .directory(folder.toFile());
    builder.environment().put("SCRIPTS", SCRIPTS.toString());
    builder.environment().put("SUFFIXD_DATA", "data");
    builder.environment().remove("SUFFIXD_SERVER");
    started.add(builder.start());
    return started.getLast();
  }

  private Outcome run(String line) throws Exception {
    return finish(spawn(line));
  }

  private static Outcome finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  private static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }
}
