package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.suffixd.testing.Programs;
import dev.suffixd.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs the commands of today's manual, and of every release's, on the distribution, a page at a
 * time. See docs/development.md.
 */
class DocsIT {
  private static final Path CHECKOUT = Manual.CURRENT.root();
  private static final String FILE = "manual.zip";
  private static final Pattern STEP = Pattern.compile("(?ms)^\\$ (.*?[^\\\\])\n(.*?)(?=^\\$ |\\z)");
  private static final Pattern JAVA = Pattern.compile("(?ms)^```java\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

  private static Path home;
  private static List<Manual> released;

  @TempDir Path folder;

  @BeforeAll
  static void unpack(@TempDir Path unpacked) throws IOException {
    home = Installation.unpack(unpacked);
    // An archive of the classes that a command loads, for Reader, makes every start shorter.
    ProcessBuilder first =
        Outcome.command(
            "bash",
            home.resolve("bin/suffixd"),
            "add",
            "docs",
            home.resolve("systemd"),
            "--data",
            unpacked.resolve("data"));
    first.environment().put("JAVA_HOME", System.getProperty("java.home"));
    first
        .environment()
        .put(
            "SUFFIXD_JAVA_OPTS",
            "-XX:TieredStopAtLevel=1 -XX:ArchiveClassesAtExit=" + Reader.archive(home));
    Outcome.of(first).ok();
  }

  @BeforeAll
  static void gatherReleases(@TempDir Path packed, @TempDir Path unpacked) throws IOException {
    Optional<Path> next = Released.next(FILE);
    if (next.isPresent()) {
      Manual.CURRENT.pack(next.get(), packed);
    }
    released = new ArrayList<>();
    for (Path zip : Released.all(FILE)) {
      released.add(Manual.unpack(zip, unpacked));
    }
  }

  static List<String> pagesWithCommands() throws IOException {
    return Manual.CURRENT.pagesWithCommands();
  }

  static List<Arguments> releasedPagesWithCommands() throws IOException {
    List<Arguments> pages = new ArrayList<>();
    for (Manual manual : released) {
      manual.pagesWithCommands().forEach(page -> pages.add(Arguments.of(manual, page)));
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  @Execution(ExecutionMode.CONCURRENT)
  void theCommandsWorkAndPrintWhatIsShown(String page) throws IOException {
    follow(Manual.CURRENT, page);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("releasedPagesWithCommands")
  @Execution(ExecutionMode.CONCURRENT)
  void theCommandsOfEveryReleaseStillWork(Manual manual, String page) throws IOException {
    follow(manual, page);
  }

  private void follow(Manual manual, String page) throws IOException {
    try (Reader reader = new Reader(home, folder, manual, page)) {
      for (MatchResult block : manual.blocks(page)) {
        if (block.group(2).equals("sh")) {
          reader.type(DeliberateBreak.replaceIn(block.group(3), manual, page, reader));
          continue;
        }
        for (MatchResult step : STEP.matcher(block.group(3)).results().toList()) {
          Path file = folder.resolve(step.group(1).replaceFirst("^cat ", ""));
          if (step.group(1).startsWith("cat ") && Files.notExists(file)) {
            Files.writeString(file, step.group(2));
          }
          assertThat(reader.type(step.group(1)).stripTrailing())
              .as(step.group(1))
              .isEqualTo(step.group(2).stripTrailing());
        }
      }
    }
  }

  @Test
  void aProgramThatWasNotDeclaredIsOutOfReach() throws IOException {
    // Every Linux and macOS has this program, and it is none of the basic tools.
    Programs.require("tty");

    assertThatIOException().isThrownBy(() -> new ProcessBuilder("tty").start());
    try (Reader reader = new Reader(home, folder, Manual.CURRENT, "no page")) {
      assertThat(reader.type("command -v tty || echo absent")).isEqualTo("absent\n");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/match.md", "docs/tree.md"})
  void theLinesOfJavaCompile(String page) throws IOException {
    compileLines(Manual.CURRENT.text(page));
    for (Manual manual : released) {
      compileLines(manual.text(page));
    }
  }

  private void compileLines(String page) throws IOException {
    Path source = folder.resolve("Lines.java");
    Files.writeString(
        source,
        """
        import dev.suffixd.client.*;
        class Lines {
          void run(SuffixdClient client, java.util.Map<String, String> questions) {%s}
        }
        """
            .formatted(JAVA.matcher(page).results().findFirst().orElseThrow().group(1)));
    String sdk = home.resolve("lib/suffixd-client-" + Installation.VERSION + ".jar").toString();
    Javac.compile("-cp", sdk, source.toString());
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<String> pages = new ArrayList<>(Manual.CURRENT.pages());
    for (String client : List.of("java", "python", "typescript", "go", "conformance")) {
      pages.add("client/" + client + "/README.md");
    }
    for (String page : pages) {
      for (MatchResult link : LINK.matcher(Manual.CURRENT.text(page)).results().toList()) {
        Path target =
            link.group(1).isEmpty()
                ? CHECKOUT.resolve(page)
                : CHECKOUT.resolve(page).resolveSibling(link.group(1));
        assertThat(target).as("a link in %s", page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(DocsIT::anchor))
              .as("the headings of %s, for %s", target, page)
              .contains(link.group(2));
        }
      }
    }
  }

  private static String anchor(String heading) {
    return heading.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT);
  }

  @Test
  void theShellCompletesCommandsAndOptions() throws IOException {
    String script =
        """
        source "$1"/share/bash-completion/completions/suffixd
        try() { COMP_WORDS=("$@") COMP_LINE="$*" COMP_CWORD=$(($# - 1)); _complete_suffixd 2>&-; echo "${COMPREPLY[*]}"; }
        try suffixd dupl
        try suffixd locate --mism
        """;

    assertThat(Outcome.of("bash", "-c", script, "bash", home).ok().lines())
        .containsExactly("duplicates", "--mismatches");
  }
}
