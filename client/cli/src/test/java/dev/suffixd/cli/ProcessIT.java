package dev.suffixd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command, started through a link to the launcher, in the POSIX locale. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessIT {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void link() throws IOException {
    shell = Shell.withCommand(folder, "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
  }

  @AfterEach
  void endProcesses() {
    shell.close();
  }

  @Test
  void takesNonAsciiPathsAndPatternsAndEndsQuietlyOnAClosedPipe() throws Exception {
    Outcome added = shell.run("mkdir é; cd é; yes 'thé' | head -50000 > ü; ../sx add docs ü");
    assertThat(added.ok()).isEqualTo("docs@1: 1 document added\n");
    assertThat(added.err()).isEqualTo("Reading 1 file as plain text: ü\n");

    Outcome cut = shell.run("set -o pipefail; LC_ALL=C ./sx locate docs é | head -1");
    assertThat(cut.ok()).isEqualTo("ü:1:thé\n");
    assertThat(cut.err()).isEmpty();
  }

  @Test
  void aDataFolderMayHaveAnEmojiInItsPath() throws Exception {
    shell.run("echo a needle | ./sx add docs - --data 'my 😀'; mv 'my 😀' 𠮷").ok();

    assertThat(shell.run("./sx count docs needle --data 𠮷").ok()).isEqualTo("1\n");
  }

  @Test
  void serverIsFoundByItsFolderAndSurvivesRestarts() throws Exception {
    shell.run("mkdir 'my project'; echo 'a needle' > 'my project/a.txt'").ok();
    Path err = folder.resolve("server.err");
    String serve = "cd 'my project'; exec ../sx serve . --listen :0 --http :0 --data ../data";

    Process first = shell.start(serve, err);
    List<String> said = first.inputReader(UTF_8).lines().limit(4).toList();
    assertThat(said).startsWith("my-project@1: 1 document added");
    assertThat(shell.run("echo another needle | ./sx add my-project - --data data").ok())
        .isEqualTo("my-project@2: 1 document added\n");
    Outcome pasted = shell.run("cd /; " + said.getLast());
    assertThat(pasted.lines()).containsExactly("a.txt:1:a needle", "stdin:1:another needle");
    assertThat(pasted.err()).isEmpty();
    first.destroyForcibly().waitFor();

    Process second = shell.start(serve, err);
    assertThat(second.inputReader(UTF_8).lines().limit(4))
        .startsWith("my-project@2: 0 documents added, 1 unchanged");
    second.destroy();
    assertThat(second.waitFor()).isZero();
    assertThat(Files.readAllLines(err))
        .startsWith("Reading 1 file as plain text: a.txt")
        .map(line -> line.replaceFirst("\\{.*\"event\":\"(\\w+)\".*}", "$1"))
        .endsWith("ready", "draining", "stopped")
        .hasSize(4);
    assertThat(shell.run("./sx locate my-project absent --data data").status()).isEqualTo(1);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "the options are those of util-linux's script")
  void terminalGetsBarsAndColoursAndAPipeBesideItDoesNot() throws Exception {
    shell.environment.put("PATH", Programs.path("script"));
    shell.environment.put("TERM", "xterm");
    String screen =
        shell
            .run(
                """
                printf 'a \\033[2J needle\\n' > a.txt
                script -qec './sx add docs a.txt > added; ./sx locate docs needle
                  ./sx locate docs needle | cat > piped' /dev/null
                """)
            .ok();
    assertThat(screen)
        .contains("Reading 100%", "Indexing", "a \\x1B[2J \033[1;31mneedle\033[0m")
        .doesNotContain("WARNING", "SLF4J", "jline");
    assertThat(folder.resolve("added")).hasContent("docs@1: 1 document added");
    assertThat(folder.resolve("piped")).hasContent("a.txt:1:a \033[2J needle");
  }

  @Test
  void javaOptionsReachTheJvm() throws Exception {
    assertThat(shell.run("SUFFIXD_JAVA_OPTS='-Xmx64m -showversion' ./sx --version").err())
        .contains("Runtime Environment");
  }
}
