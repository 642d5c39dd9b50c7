package dev.suffixd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The launcher's cache, with a Java that prints the code that it would run. */
class StartCacheIT {
  private static final String SETUP =
      """
      mkdir -p app/lib jdk/{bin,lib}
      ln -s "$REAL/suffixd" sx
      touch jdk/bin/javac jdk/lib/modules app/suffixd-cli.jar
      echo 'JAVA_VERSION="25.0.1"' > jdk/release
      echo one > app/lib/code.jar
      cat > jdk/bin/java <<'END'
      #!/bin/bash
      if [[ $* == *Training* ]]; then
        echo trained >> "$HERE/trainings"
        [[ ! -e /dev/fd/7 && ! -e $HERE/broken ]] && echo "cached $(cat "$HERE/app/lib/code.jar")" > cache
        exit
      fi
      for argument; do [[ $argument != -XX:AOTCache=* ]] || exec cat "${argument#*=}"; done
      cat "$HERE/app/lib/code.jar"
      END
      chmod +x jdk/bin/*
      """;
  private static final String AWAIT =
      "; for i in $(seq 600); do [ -d home/.cache/suffixd/start/*.work ] || break; sleep 0.1; done";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void install() throws Exception {
    shell = new Shell(folder);
    shell.environment.put("REAL", Shell.CHECKOUT.toString());
    shell.environment.put("HERE", folder.toString());
    shell.run(SETUP).ok();
    shell.environment.put("JAVA_HOME", folder + "/jdk");
    shell.environment.put("SUFFIXD_JAR", "app/suffixd-cli.jar");
    shell.environment.remove("SUFFIXD_START_CACHE");
  }

  @AfterEach
  void endProcesses() {
    shell.close();
  }

  @Test
  void aJarOfTheSameSizeAndTimeDoesNotGetTheOldCache() throws Exception {
    assertThat(shell.run("./sx info 7> lock" + AWAIT).lines()).containsExactly("one");
    assertThat(shell.run("./sx info").lines()).containsExactly("cached one");
    String patch =
        "cp -p app/lib/code.jar old; echo two > app/lib/code.jar; touch -r old app/lib/code.jar; ";
    assertThat(shell.run(patch + "./sx info" + AWAIT).lines()).containsExactly("two");
    assertThat(shell.run("./sx info").lines()).containsExactly("cached two");
    assertThat(shell.run("touch jdk/lib/modules; ./sx info" + AWAIT).lines())
        .containsExactly("two");
    assertThat(shell.run("ls -ld home/.cache/suffixd/start").ok()).startsWith("drwx------");
  }

  @Test
  void oldCachesAreDeleted() throws Exception {
    for (int i = 0; i < 5; i++) {
      shell.run("touch app/lib/code.jar; ./sx info" + AWAIT).ok();
    }
    assertThat(shell.run("ls home/.cache/suffixd/start").lines()).hasSize(3);
  }

  @Test
  void aFailedTrainingIsNotRepeatedByEveryCommand() throws Exception {
    String twice =
        "touch broken; ./sx info; until [ -e trainings ]; do sleep 0.1; done; ./sx info; sleep 0.3";
    assertThat(shell.run(twice).lines()).containsExactly("one", "one");
    assertThat(folder.resolve("trainings")).hasContent("trained");
  }

  @Test
  void aServerOrAUserWhoSaysSoMakesNoCache() throws Exception {
    shell
        .run(
            "./sx serve; SUFFIXD_START_CACHE=off ./sx info; SUFFIXD_JAVA_OPTS=-Xshare:off ./sx"
                + " info")
        .ok();
    assertThat(folder.resolve("home")).doesNotExist();
  }
}
