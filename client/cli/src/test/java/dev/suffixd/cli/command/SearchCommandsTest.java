package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "through a server: {0}")
@ValueSource(booleans = {false, true})
class SearchCommandsTest extends CommandFixture {
  @Parameter boolean served;

  @BeforeEach
  void chooseTarget() {
    if (served) {
      useServer();
    }
  }

  @Test
  void placesCountBytesAndLinesShowNoCarriageReturn() {
    document("log", "ok\r\né ERROR x\nERROR\r\n");
    assertThat(run("locate", "docs", "ERROR").ok()).isEqualTo("log:2:é ERROR x\nlog:3:ERROR\n");
    assertThat(run("locate", "docs", "ERROR", "--output", "vimgrep").ok())
        .isEqualTo("log:2:4:é ERROR x\nlog:3:1:ERROR\n");
    assertThat(run("locate", "docs", "ERROR", "--json").lines().getFirst())
        .isEqualTo(
            """
            {"pattern":"ERROR","document":"log","start":7,"end":12,"line":2,"column":4}\
            """);
    assertThat(run("locate", "docs", "ERROR x", "--output", "tsv", "-C", "1").lines())
        .containsExactly(
            "pattern\tdocument\tstart\tend\tline\tcolumn\tcontext",
            "ERROR x\tlog\t7\t14\t2\t4\tok\\r\\né ERROR x\\nERROR");
  }

  @Test
  void statusIsOneOnlyWhenLocateOrDocumentsFindsNothing() {
    document("a", "xab");
    document("b", "cdy");
    assertThat(run("count", "docs", "abcd").ok()).isEqualTo("0\n");
    for (Outcome nothing : List.of(run("locate", "docs", "abcd"), run("documents", "docs", "z"))) {
      assertThat(nothing.status()).isEqualTo(1);
      assertThat(nothing.out() + nothing.err()).isEmpty();
    }
  }

  @Test
  void limitSaysWhatItLeftOut() {
    document("a", "hit\n".repeat(1000));
    document("b", "");
    Outcome limited = run("locate", "docs", "hit", "--limit", "10");
    assertThat(limited.lines()).hasSize(10).endsWith("a:10:hit");
    assertThat(limited.err()).isEqualTo("Stopped by --limit after 10 of 1,000 occurrences\n");
    assertThat(run("locate", "docs", "hit", "--limit", "1000").err()).isEmpty();
    assertThat(run("locate", "docs", "hit", "--limit", "0").ok()).isEmpty();

    Outcome listed = run("documents", "docs", "--limit", "1");
    assertThat(listed.lines()).containsExactly("a");
    assertThat(listed.err()).contains("--limit", "there are more");
    assertThat(run("documents", "docs", "--limit", "2").err()).isEmpty();
  }

  @Test
  void longLineIsClippedAndMarked() {
    document("big", "x".repeat(3 << 20) + "needle" + "y".repeat(2 << 20));
    String shown = "[...]" + "x".repeat(1000) + "needle" + "y".repeat(1000) + "[...]\n";
    assertThat(run("locate", "docs", "needle").ok()).isEqualTo("big:1:" + shown);
    assertThat(run("locate", "docs", "needle", "--output", "vimgrep").ok())
        .isEqualTo("big:1:3145729:" + shown);
    assertThat(run("locate", "docs", "needle", "--output", "tsv", "-C", "0").ok()).endsWith(shown);
    assertThat(run("locate", "docs", "needle", "--json", "-C", "0").ok())
        .endsWith("\"context_start\":3144728,\"clipped_before\":true,\"clipped_after\":true}\n");
  }

  @Test
  void anyBytesCanBeSearchedAndExtracted() {
    byte[] text = {0x61, 0, 0x62, (byte) 0xFF, 0, 0x62};
    document("bin", text);
    assertThat(run("locate", "docs", "--hex", "00 62", "--output", "bed").lines())
        .containsExactly("bin\t1\t3\t\\x00b\t0\t.", "bin\t4\t6\t\\x00b\t0\t.");
    assertThat(run("count", "docs", "--hex", "0xFF00", "0062", "--json").lines())
        .containsExactly(
            "{\"pattern\":{\"base64\":\"/wA=\"},\"count\":1}",
            "{\"pattern\":\"\\u0000b\",\"count\":2}");
    assertThat(run("extract", "docs", "bin").bytes()).isEqualTo(text);
    assertThat(run("extract", "docs", "bin", "--start", "2", "--end", "4").bytes())
        .containsExactly(0x62, 0xFF);
    assertThat(run("extract", "docs", "bin", "--start", "5", "--json").lines())
        .containsExactly("{\"document\":\"bin\",\"start\":5,\"end\":6,\"text\":\"b\"}");
  }

  @Test
  void sequencesGiveBedOnBothStrands() throws IOException {
    run("add", "seq", file("g.fa", ">chr1\nCCGATTACAGGTGTAATCA\n")).ok();
    String primers = file("p.fa", ">p1 first\ngatt\naca\n");
    String forward = "chr1\t2\t9\tp1\t0\t+";
    String reverse = "chr1\t11\t18\tp1\t0\t-";
    assertThat(run("locate", "seq", "-f", primers).lines()).containsExactly(forward, reverse);
    assertThat(run("locate", "seq", "-f", primers, "--strand", "reverse").lines())
        .containsExactly(reverse);
    assertThat(run("count", "seq", "-f", primers, "--strand", "forward").ok()).isEqualTo("p1\t1\n");
    assertThat(run("locate", "seq", "GATTACA", "--json").lines().getLast())
        .isEqualTo(
            """
            {"pattern":"GATTACA","document":"chr1","start":11,"end":18,"strand":"-"}\
            """);
    assertThat(run("locate", "seq", "-f", primers, "--output", "tsv", "-C", "1").lines())
        .containsExactly(
            "pattern\tdocument\tstart\tend\tstrand\tcontext",
            "p1\tchr1\t2\t9\t+\tCGATTACAG",
            "p1\tchr1\t11\t18\t-\tGTGTAATCA");
    assertThat(run("locate", "seq", "GATTACA", "-C", "1").error()).contains("-C", "tsv");
  }

  @Test
  void filtersPickDocuments() throws IOException {
    String records =
        """
        {"id":"src/a.c","text":"x","m":{"lang":"c"}}
        {"id":"src/b.h","text":"xx","m":{"lang":"c"}}
        {"id":"doc/c.md","text":"xxxx","m":{"lang":"en"}}
        """;
    run("add", "docs", file("r.jsonl", records)).ok();
    assertThat(run("count", "docs", "x", "--include", "*.c", "--include", "*.md").ok())
        .isEqualTo("5\n");
    assertThat(run("locate", "docs", "x", "--exclude", "src/").lines())
        .containsExactly("doc/c.md:1:xxxx");
    assertThat(run("documents", "docs", "--where", "m.lang=c", "--exclude", "*.c").lines())
        .containsExactly("src/b.h");
  }

  @Test
  void patternsBeyondOneCallActAsOneSearch() {
    document("a", "<100001> <7> <100000>");
    document("b", "<99999> <100001>");
    stdin =
        IntStream.range(0, 100_002)
            .mapToObj(i -> "<" + i + ">\n")
            .collect(Collectors.joining())
            .getBytes(UTF_8);
    List<String> all =
        List.of(
            "a\t0\t8\t<100001>\t0\t.",
            "a\t9\t12\t<7>\t0\t.",
            "a\t13\t21\t<100000>\t0\t.",
            "b\t0\t7\t<99999>\t0\t.",
            "b\t8\t16\t<100001>\t0\t.");
    assertThat(run("count", "docs", "-f", "-").lines()).hasSize(100_002).endsWith("<100001>\t2");
    assertThat(run("locate", "docs", "-f", "-", "--output", "bed").lines()).isEqualTo(all);
    assertThat(run("locate", "docs", "-f", "-", "--output", "bed", "--order", "index").lines())
        .containsExactlyInAnyOrderElementsOf(all);
    for (String order : List.of("document", "index")) {
      Outcome limited =
          run("locate", "docs", "-f", "-", "--output", "bed", "--order", order, "--limit", "2");
      assertThat(limited.lines()).hasSize(2).isSubsetOf(all);
      assertThat(limited.err()).contains("2 of 5");
    }
  }

  @Test
  void argumentsAreTakenLiterally() throws IOException {
    String atFile = "@" + file("arguments", "other");
    document("a", atFile + " --json ${user.home} \"q\" add");
    assertThat(run("count", "docs", atFile, "${user.home}", "\"q\"", "add", "--", "--json").lines())
        .containsExactly(
            "\\x40" + atFile.substring(1) + "\t1",
            "${user.home}\t1",
            "\\x22q\\x22\t1",
            "add\t1",
            "\\x2D-json\t1");
  }

  @Test
  void rnaIsFoundOnBothStrandsBesideItsReport() throws IOException {
    file("genome/r.fa", ">r\n" + "C".repeat(99) + "GAUUACAGG\n");
    file("genome/report.txt", "good\n");
    run("add", "rna", folder.resolve("genome").toString()).ok();
    assertThat(run("count", "rna", "GAUUACA", "UGUAAUC", "TGTAATC").lines())
        .containsExactly("GAUUACA\t1", "UGUAAUC\t1", "TGTAATC\t1");
  }
}
