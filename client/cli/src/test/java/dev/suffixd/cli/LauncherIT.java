package dev.suffixd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * How the launcher builds, on a miniature checkout. Its Maven joins two source files into a jar,
 * and its Java prints that jar once standard input ends, as a server loads classes long after its
 * start.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LauncherIT {
  private static final String SETUP =
      """
      mkdir -p 'check out'/{core,client/cli}/src/main bin jdk/bin
      cp -R "$REAL"/{suffixd,scripts} 'check out'
      ln -s 'check out' co
      printf '<module>core</module>\\n<module>client/cli</module>\\n' > co/pom.xml
      touch co/{core,client/cli}/pom.xml jdk/bin/javac
      echo core1 > co/core/src/main/code
      echo cli1 > co/client/cli/src/main/code
      echo 'JAVA_VERSION="25.0.1"' > jdk/release
      cat > bin/mvn <<'END'
      #!/bin/bash
      echo "$JAVA_HOME" >> "$BUILDS"
      echo chatter from Maven
      grep -q broken core/src/main/code && exit 1
      for module in core client/cli; do
        [ -d $module/target ] || cp -R $module/src/main $module/target
      done
      mkdir -p client/cli/target/lib
      cat {core,client/cli}/target/code > client/cli/target/suffixd-cli.jar
      END
      cat > jdk/bin/java <<'END'
      #!/bin/bash
      echo started
      cat > /dev/null
      for argument; do [[ $argument != *.jar ]] || xargs < "$argument"; done
      END
      chmod +x bin/mvn jdk/bin/*
      """;

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void makeCheckout() throws Exception {
    shell = new Shell(folder);
    shell.environment.put("REAL", Shell.CHECKOUT.toString());
    shell.run(SETUP).ok();
    shell.environment.put("PATH", folder + "/bin:" + System.getenv("PATH"));
    shell.environment.put("JAVA_HOME", folder + "/jdk");
    shell.environment.put("BUILDS", folder + "/builds");
  }

  @AfterEach
  void endProcesses() {
    shell.close();
  }

  @Test
  void buildsOnlyWhenSourcesDifferWhateverTheirTimes() throws Exception {
    Outcome first = shell.run("co/suffixd");
    assertThat(first.lines()).endsWith("core1 cli1");
    assertThat(first.err()).startsWith("Building suffixd").hasLineCount(1);
    assertThat(shell.run("touch co/core/src/main/code; co/suffixd").err()).isEmpty();
    assertThat(builds()).isEqualTo(folder + "/jdk\n");
    assertThat(shell.run("ls -ld co/target/launcher").ok()).startsWith("drwx------");

    String older = "echo core2 > co/core/src/main/code; touch -t 200001010000 co/core/src/*/*;";
    assertThat(shell.run(older + "co/suffixd").lines()).endsWith("core2 cli1");
  }

  @Test
  void launchersThatStartTogetherBuildOnce() throws Exception {
    assertThat(shell.run("for i in 1 2 3 4; do co/suffixd | tail -1 & done; wait").lines())
        .hasSize(4)
        .containsOnly("core1 cli1");
    assertThat(builds()).hasLineCount(1);
  }

  @Test
  void failedBuildShowsItsOutputAndRunsNothing() throws Exception {
    shell.run("co/suffixd").ok();
    Outcome failed = shell.run("echo broken > co/core/src/main/code; co/suffixd");
    assertThat(failed.error()).contains("the build failed");
    assertThat(failed.err()).contains("chatter from Maven");
    assertThat(shell.run("echo core3 > co/core/src/main/code; co/suffixd").lines())
        .endsWith("core3 cli1");
  }

  @Test
  void runningServerKeepsItsBuildWhileUnusedOnesGo() throws Exception {
    shell.environment.put("PATH", folder + "/bin:" + Programs.path("ps"));
    Process server = shell.start("exec co/suffixd serve", folder.resolve("server.err"));
    assertThat(server.inputReader(UTF_8).readLine()).isEqualTo("started");
    String edits =
        "for i in 2 3 4 5; do echo cli$i > co/client/cli/src/main/code; co/suffixd; done";
    assertThat(shell.run(edits).lines()).endsWith("core1 cli5");
    assertThat(shell.run("ls -d co/target/launcher/build-*").lines()).hasSize(3);
    server.getOutputStream().close();
    assertThat(server.inputReader(UTF_8).readLine()).isEqualTo("core1 cli1");
  }

  @Test
  void passesOverAJavaThatIsTooOld() throws Exception {
    shell.run("cp -R jdk old; echo 'JAVA_VERSION=\"17.0.9\"' > old/release").ok();
    shell.run("ln -s ../jdk/bin/java bin; PATH=$PWD/old/bin:$PATH JAVA_HOME=old co/suffixd").ok();
    assertThat(builds()).isEqualTo(folder.toRealPath() + "/jdk\n");
  }

  @Test
  void withoutAJdkItSaysHowToInstallOne() throws Exception {
    shell.run("sed -i.old 's/oldest_java=25/oldest_java=99/' co/scripts/find-jdk").ok();
    assertThat(shell.run("co/suffixd").error()).contains("no JDK 99", "install one with: ");
    assertThat(shell.run("co/scripts/find-jdk").error()).contains("install one with: ");
  }

  @Test
  @Tag("slow")
  void buildsTheRealCheckoutAndThenStartsFromItsCache() throws Exception {
    shell.environment.putAll(System.getenv());
    shell.environment.put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment.remove("SUFFIXD_JAR");
    shell.environment.put("SUFFIXD_START_CACHE", folder + "/start");
    shell.environment.put("SUFFIXD_JAVA_OPTS", "-Xlog:class+load");
    String version = "\"$REAL/suffixd\" --version";
    String cached = "dev.suffixd.cli.command.Commands source: shared objects file";
    assertThat(shell.run(version).ok()).doesNotContain(cached);
    shell.run("for i in $(seq 300); do [ -d start/*.work ] || break; sleep 1; done").ok();
    assertThat(shell.run(version).ok()).contains(cached);
  }

  private String builds() throws IOException {
    return Files.readString(folder.resolve("builds"));
  }
}
