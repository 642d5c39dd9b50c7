package dev.suffixd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.command.Commands;
import dev.suffixd.cli.command.shell.Host;
import dev.suffixd.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Searches that the launchers hand to one real server. {@code ./sx} is the checkout's launcher, and
 * {@code dist/bin/suffixd} the distribution's. Their Java only prints {@code JVM}, unless a line
 * sets {@code JAVA_HOME=$REAL_JAVA}.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ServedCommandsIT {
  private static final String SETUP =
      """
      mkdir -p jdk/bin dist/{bin,lib} docs
      cp "$CHECKOUT"/deploy/src/main/bin/suffixd dist/bin
      cp "$CHECKOUT"/scripts/{ask-server,find-jdk,run-java,start-cache} dist/lib
      ln -s "$SUFFIXD_JAR" dist/suffixd-cli.jar
      echo 'JAVA_VERSION="25"' > jdk/release
      printf '#!/bin/sh\\necho JVM\\n' | tee jdk/bin/java > jdk/bin/javac
      chmod +x jdk/bin/* dist/bin/*
      printf 'one needle\\r\\nthé \\033[2J needle \\377\\n\\nNeedle, -x\\nend' > docs/a.txt
      printf 'needle\\n' > docs/$'tab\\t.c'
      printf '>r1\\nACGTACGTTTGACCA\\n' > dna.fa
      mkdir many
      yes 'a line that is long enough for the lines to fill all buffers' | head -300000 > many/lines
      """;

  @TempDir static Path folder;
  private static Shell shell;
  private static Process server;
  private static Path data;

  @BeforeAll
  static void serve() throws Exception {
    shell = Shell.withCommand(folder, "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    data = folder.resolve("home/.local/share/suffixd");
    shell.environment.put("XDG_DATA_HOME", data.getParent().toString());
    shell.environment.put("CHECKOUT", Shell.CHECKOUT.toString());
    shell.run(SETUP).ok();
    server =
        shell.start(
            "exec ./sx serve docs many dna.fa --listen 127.0.0.1:0 --http off --log-level debug",
            folder.resolve("log"));
    assertThat(server.inputReader(UTF_8).lines().anyMatch(line -> line.startsWith("Serving")))
        .isTrue();
    shell.environment.put("REAL_JAVA", shell.environment.put("JAVA_HOME", folder + "/jdk"));
  }

  @AfterAll
  static void endProcesses() {
    shell.close();
  }

  /** Arguments are separated by spaces. FILE stands for the path of a file. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "count docs needle",
        "count docs needle thé absent --json",
        "count docs --regex ne+dle -i",
        "count docs -- -x --data",
        "count docs FILE",
        "count dna FILE",
        "count docs",
        "count",
        "count absent needle",
        "count docs@9 needle",
        "count docs --hex zz",
        "locate docs needle",
        "locate docs needle -C 1 --color always",
        "locate docs needle --output vimgrep",
        "locate docs needle --output tsv -C 0",
        "locate docs needle --json",
        "locate docs needle --limit 1",
        "locate docs \n\nNeedle",
        "locate docs --hex ff",
        "locate docs need.*le",
        "locate docs needle --include *.java",
        "locate docs needle --where kind=none",
        "locate docs --regex (",
        "locate docs needle --limt 1",
        "locate dna ACGT",
        "locate many long",
        "locate --help",
        "documents docs",
        "documents docs needle --counts --not thé",
        "documents docs --json --limit 1",
        "documents docs absent"
      })
  void printsWhatItsOwnProcessWould(String line) throws Exception {
    List<String> arguments =
        Stream.of(line.split(" ")).map(each -> each.replace("FILE", folder + "/dna.fa")).toList();
    String quoted = arguments.stream().collect(Collectors.joining("' '", " '", "'"));
    assertSame(shell.run("dist/bin/suffixd" + quoted), runHere(arguments));
  }

  @Test
  void oddBytesAndRelativePathsMeanWhatTheyDoInAJvm() throws Exception {
    String search = "../sx count docs $'\\xff\\xe2\\x82' thé a.txt 2>&1";
    Outcome served = shell.run("cd docs; " + search);
    assertThat(served.ok()).contains("U+FFFD", "'a.txt' is the name of a file");
    assertSame(served, shell.run("cd docs; " + inJvm(search)));
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "the options are those of util-linux's script")
  void aTerminalGetsColoursAndEscapes() throws Exception {
    String script = "PATH='" + Programs.path("script") + "' script -qec '%s' /dev/null";
    String search = "./sx locate docs needle --limit 2";
    Outcome served = shell.run(script.formatted(search));
    assertThat(served.ok()).contains("\\x1B[2J \033[1;31mneedle\033[0m", "Stopped by --limit");
    assertSame(served, shell.run(script.formatted(inJvm(search))));
    for (String setting : List.of("NO_COLOR=1 ", "TERM=dumb ")) {
      assertThat(shell.run(script.formatted(setting + search)).ok())
          .contains("\\x1B[2J needle")
          .doesNotContain("\033");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "./sx count docs needle --data home/.local/share/suffixd",
        "SUFFIXD_SERVER=unused ./sx count --data=home/.local/share/suffixd/ docs needle",
        "XDG_DATA_HOME=/none SUFFIXD_DATA=home/.local/share/suffixd ./sx count docs needle"
      })
  void theFolderIsFoundAsAJvmFindsIt(String line) throws Exception {
    assertThat(shell.run(line).ok()).isEqualTo("3\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "./sx count docs -f dna.fa",
        "./sx locate docs -if -",
        "./sx documents docs --where _source=docs/a.txt",
        "./sx count docs needle --server unused",
        "SUFFIXD_SERVER=unused ./sx count docs needle",
        "./sx count docs needle --token-file dna.fa",
        "./sx count docs needle --data docs",
        "./sx info docs",
        "cp \"$SUFFIXD_JAR\" other.jar; SUFFIXD_JAR=other.jar ./sx count docs needle"
      })
  void otherCommandsGoToAJvmBeforeAnyOutput(String line) throws Exception {
    Outcome outcome = shell.run(line);
    assertThat(outcome.ok()).isEqualTo("JVM\n");
    assertThat(outcome.err()).isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsAnError() throws Exception {
    assertThat(shell.run("./sx count docs needle > /dev/full").error())
        .contains("cannot write the results (No space left on device)");
  }

  @Test
  void aClosedPipeCancelsTheCall() throws Exception {
    long before = cancelledCalls();
    Outcome cut = shell.run("set -o pipefail; ./sx locate many l --json | head -1");
    assertThat(cut.lines()).hasSize(1);
    assertThat(cut.err()).isEmpty();
    awaitCancelledCalls(before + 1);
  }

  @Test
  void ctrlCCancelsTheCall() throws Exception {
    long before = cancelledCalls();
    Path err = folder.resolve("interrupted");
    // A build that runs in the background passes SIGINT on as ignored, which bash cannot undo.
    String line = "exec perl -e '$SIG{INT} = \"DEFAULT\"; exec @ARGV' ./sx locate many l --json";
    Process search = shell.start(line, err);
    assertThat(search.getInputStream().read()).isEqualTo('{');
    shell.run("kill -INT " + search.pid()).ok();
    assertThat(search.waitFor()).isEqualTo(130);
    awaitCancelledCalls(before + 1);
    assertThat(err).isEmptyFile();
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void aKilledServerGivesAnErrorAndThenLeavesCommandsToAJvm() throws Exception {
    Path err = folder.resolve("cut");
    Process search = shell.start("exec ./sx locate many l --json", err);
    assertThat(search.getInputStream().read()).isEqualTo('{');
    server.destroyForcibly().waitFor();
    search.getInputStream().readAllBytes();
    assertThat(search.waitFor()).isEqualTo(2);
    assertThat(Files.readString(err)).startsWith("suffixd: the server stopped").hasLineCount(1);

    assertThat(data.resolve("server.address")).exists();
    assertThat(shell.run("./sx count docs needle").ok()).isEqualTo("JVM\n");
  }

  /** Returns a line that starts a real JVM, since no server has its copy of the jar. */
  private static String inJvm(String line) throws Exception {
    String copy = "mkdir -p copy; cp \"$SUFFIXD_JAR\" copy; ln -sf \"${SUFFIXD_JAR%/*}/lib\" copy";
    shell.run(copy).ok();
    return "JAVA_HOME=$REAL_JAVA SUFFIXD_JAR=\"" + folder + "/copy/suffixd-cli.jar\" " + line;
  }

  /** Runs a command as {@link Main} does, without the time that a JVM takes to start. */
  private static Outcome runHere(List<String> arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Map<String, String> environment = Map.of("SUFFIXD_DATA", data.toString());
    Host host =
        new Host(InputStream.nullInputStream(), out, err, false, false, environment, "suffixd");
    int status = Commands.run(host, arguments.toArray(String[]::new));
    return new Outcome(status, out.toByteArray(), err.toString(UTF_8));
  }

  private static void assertSame(Outcome served, Outcome own) {
    assertThat(served.err()).isEqualTo(own.err());
    assertThat(served.bytes()).isEqualTo(own.bytes());
    assertThat(served.status()).isEqualTo(own.status());
  }

  private static long cancelledCalls() throws Exception {
    return Files.readAllLines(folder.resolve("log")).stream()
        .filter(line -> line.contains("Locate") && line.contains("CANCELLED"))
        .count();
  }

  private static void awaitCancelledCalls(long count) throws Exception {
    while (cancelledCalls() < count) {
      Thread.sleep(10);
    }
  }
}
