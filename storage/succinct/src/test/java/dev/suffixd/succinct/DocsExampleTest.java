package dev.suffixd.succinct;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsExampleTest {
  /** The program has a JVM of its own, with nothing but this module on its class path. */
  @Test
  void theExamplePrintsWhatThePageSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("../../docs/succinct.md"));
    Files.writeString(folder.resolve("Example.java"), block(page, "java"));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Path library =
        Path.of(Minima.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Process process =
        new ProcessBuilder(
                java.toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                library.toString(),
                "Example.java")
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), Files.readString(folder.resolve("errors")));
    assertThat(printed).isEqualToNormalizingNewlines(block(page, "text"));
  }

  private static String block(String page, String language) {
    Matcher block = Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL).matcher(page);
    assertTrue(block.find(), "the page has no block of " + language);
    return block.group(1);
  }
}
