package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.LocateOptions;
import dev.suffixd.client.PatternOptions;
import dev.suffixd.client.Progress;
import dev.suffixd.client.Query;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InexactCommandsTest extends CommandFixture {
  @Test
  void optionsApplyToCountLocateAndDocuments() {
    document("a", "Lock unlock\n\n\nLOCK(x)\r\n");
    document("b", "locks");

    assertThat(run("count", "docs", "-iw", "lock").ok()).isEqualTo("2\n");
    assertThat(run("count", "docs", "--regex", "-i", "^lock", "k$").ok())
        .isEqualTo("^lock\t3\nk$\t1\n");
    assertThat(run("locate", "docs", "-i", "lock", "--output", "vimgrep", "--include", "a").lines())
        .containsExactly("a:1:1:Lock unlock", "a:1:8:Lock unlock", "a:4:1:LOCK(x)");
    assertThat(run("locate", "docs", "--regex", "^$").lines()).containsExactly("a:2:", "a:3:");
    assertThat(run("locate", "docs", "--regex", "^$", "-C", "1").lines())
        .containsExactly("a-1-Lock unlock", "a:2:", "a:3:", "a-4-LOCK(x)");
    assertThat(run("locate", "docs", "--regex", "$").lines())
        .containsExactly("a:1:Lock unlock", "a:2:", "a:3:", "a:4:LOCK(x)", "b:1:locks");
    assertThat(run("locate", "docs", "--regex", "\\(.\\)", "--color", "always").ok())
        .contains("m(x)\033[");
    assertThat(run("documents", "docs", "-iw", "lock", "--counts").ok()).isEqualTo("a\t2\n");
    assertThat(run("documents", "docs", "--regex", "--not", "s$").ok()).isEqualTo("a\n");
    assertThat(run("locate", "docs", "-w", "lock").status()).isEqualTo(1);
  }

  @Test
  void aLimitSaysWhetherThereAreMore() {
    document("a", "x X x");

    assertThat(run("locate", "docs", "-i", "x", "--limit", "2").err())
        .contains("after 2 occurrences; there are more");
    assertThat(run("locate", "docs", "-i", "x", "--limit", "3").err()).isEmpty();
  }

  @Test
  void primersComeWithTheirMismatches() throws IOException {
    run("add", "genome", file("g.fa", ">chr\nCCGATTACAGGTGTAAGC\n")).ok();
    String primers = file("primers.fa", ">p\ngatyaca\n");

    assertThat(run("locate", "genome", "-f", primers, "--iupac", "--mismatches", "1").lines())
        .containsExactly("chr\t2\t9\tp\t0\t+", "chr\t11\t18\tp\t1\t-");
    assertThat(run("locate", "genome", "GATTACA", "--mismatches", "1", "--json").lines().getLast())
        .contains("\"mismatches\":1");
    assertThat(run("locate", "genome", "GATTACA", "--mismatches", "1", "--output", "tsv").lines())
        .contains(
            "pattern\tdocument\tstart\tend\tstrand\tmismatches", "GATTACA\tchr\t11\t18\t-\t1");
    assertThat(run("count", "genome", "--regex", "-f", file("motifs.txt", "G[AC]T+ACA\n")).ok())
        .isEqualTo("G[AC]T+ACA\t2\n");
  }

  @Test
  void mistakesAreToldInOneLine() {
    document("a", "x");

    assertThat(run("locate", "docs", "--regex", "f(x").error())
        .contains("character 2", "never closed");
    assertThat(run("count", "docs", "--regex", "--mismatches", "1", "x").error())
        .contains("cannot have mismatches");
    assertThat(run("count", "docs", "--mismatches", "-1", "x").error()).contains("mismatches");
  }

  @Test
  void moreExpressionsThanFitInACallAreMerged() throws IOException {
    document("a", "<1200> <7>");
    String many =
        file(
            "many.txt",
            IntStream.range(0, 1500)
                .mapToObj(i -> "<" + i + "\\b")
                .collect(Collectors.joining("\n")));

    assertThat(run("locate", "docs", "--regex", "-f", many, "--output", "vimgrep").lines())
        .containsExactly("a:1:1:<1200> <7>", "a:1:8:<1200> <7>");
  }

  @Test
  void longExpressionsAreSpreadOverCalls() throws IOException {
    document("a", "x".repeat(400));
    String many = file("many.txt", ("y".repeat(400) + "\n").repeat(300) + "x".repeat(400));

    assertThat(run("locate", "docs", "--regex", "-f", many).lines()).hasSize(1);
  }

  @Test
  void aServerTellsHowFarAScanIsUntilTheListenerEndsIt() {
    String address = useServer();
    document("a", "a".repeat(300_000));
    // Each match takes a pass over the rest of the line, so the search is far from its end.
    Query slow = Query.of("\\w.*\\W|\\w").withOptions(PatternOptions.EXACT.withRegex());
    Consumer<Progress> stop =
        progress -> {
          assertThat(progress.done()).isBetween(0L, progress.total());
          throw new CancellationException();
        };

    try (SuffixdClient client = SuffixdClient.connect(address)) {
      assertThatThrownBy(
              () -> client.locate("docs", slow, LocateOptions.DEFAULT.withProgress(stop)).toList())
          .isInstanceOf(CancellationException.class);
      DocumentsOptions listing =
          DocumentsOptions.DEFAULT
              .withAllOf(slow.patterns())
              .withPatternOptions(PatternOptions.EXACT.withRegex())
              .withProgress(stop);
      assertThatThrownBy(() -> client.documents("docs", listing).toList())
          .isInstanceOf(CancellationException.class);
    }
  }
}
