package dev.suffixd.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's commands on the distribution, a page at a time. See docs/development.md. */
class DocsIT {
  private static final Path CHECKOUT = Source.FOLDER.getParent();
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^(<!-- not run: [^\n]+ -->\n)?```(sh|console)\n(.*?)^```$");
  private static final Pattern STEP = Pattern.compile("(?ms)^\\$ (.*?[^\\\\])\n(.*?)(?=^\\$ |\\z)");
  private static final Pattern JAVA = Pattern.compile("(?ms)^```java\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

  private static Path home;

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

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.walk(CHECKOUT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md"),
              docs.map(page -> CHECKOUT.relativize(page).toString()))
          .filter(page -> page.endsWith(".md"))
          .sorted()
          .toList();
    }
  }

  static List<String> pagesWithCommands() throws IOException {
    return pages().stream().filter(page -> !blocks(page).isEmpty()).toList();
  }

  private static String text(String page) {
    try {
      return Files.readString(CHECKOUT.resolve(page));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<MatchResult> blocks(String page) {
    return BLOCK.matcher(text(page)).results().filter(block -> block.group(1) == null).toList();
  }

  @ParameterizedTest
  @MethodSource("pagesWithCommands")
  @Execution(ExecutionMode.CONCURRENT)
  void theCommandsWorkAndPrintWhatIsShown(String page) throws IOException {
    try (Reader reader = new Reader(home, folder, page)) {
      for (MatchResult block : blocks(page)) {
        if (block.group(2).equals("sh")) {
          reader.type(block.group(3));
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
    try (Reader reader = new Reader(home, folder, "no page")) {
      assertThat(reader.type("command -v tty || echo absent")).isEqualTo("absent\n");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/match.md", "docs/tree.md"})
  void theLinesOfJavaCompile(String page) throws IOException {
    Path source = folder.resolve("Lines.java");
    Files.writeString(
        source,
        """
        import dev.suffixd.client.*;
        class Lines {
          void run(SuffixdClient client, java.util.Map<String, String> questions) {%s}
        }
        """
            .formatted(JAVA.matcher(text(page)).results().findFirst().orElseThrow().group(1)));
    String sdk = home.resolve("lib/suffixd-client-" + Installation.VERSION + ".jar").toString();
    StringWriter errors = new StringWriter();
    PrintWriter out = new PrintWriter(errors);

    int status =
        ToolProvider.findFirst("javac").orElseThrow().run(out, out, "-cp", sdk, source.toString());

    assertThat(status).as("javac printed: %s", errors).isZero();
  }

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<String> pages = new ArrayList<>(pages());
    for (String client : List.of("java", "python", "typescript", "go", "conformance")) {
      pages.add("client/" + client + "/README.md");
    }
    for (String page : pages) {
      for (MatchResult link : LINK.matcher(text(page)).results().toList()) {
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
