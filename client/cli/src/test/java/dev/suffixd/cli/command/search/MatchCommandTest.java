package dev.suffixd.cli.command.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import dev.suffixd.cli.command.CommandFixture;
import dev.suffixd.client.IndexSettings;
import dev.suffixd.client.Match;
import dev.suffixd.client.MatchOptions;
import dev.suffixd.client.Put;
import dev.suffixd.client.QuerySource;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Symbols;
import dev.suffixd.testing.PlainMatches;
import dev.suffixd.testing.Programs;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatchCommandTest extends CommandFixture {
  @Test
  void spansOfStandardInputComeWithCountsAndOccurrences() {
    document("a", "the cat sat on the mat");
    stdin = "a cat sat on a mat".getBytes(UTF_8);
    assertThat(run("match", "docs", "-", "--min-length", "4").lines())
        .containsExactly(
            "query\tquery_start\tquery_end\tcount", "stdin\t1\t13\t1", "stdin\t14\t18\t1");
    Outcome first =
        run("match", "docs", "-", "--min-length=4", "--occurrences=2", "--limit=1", "--json");
    assertThat(first.lines())
        .containsExactly(
            "{\"query\":\"stdin\",\"query_start\":1,\"query_end\":13,\"strand\":\"+\",\"count\":1,"
                + "\"occurrences\":[{\"document\":\"a\",\"start\":3}]}");
    assertThat(first.err()).contains("Stopped by --limit");
    assertThat(run("match", "docs", "-", "--kind", "statistics").lines())
        .hasSize(1 + 18)
        .contains("stdin\t2\t13");
  }

  @Test
  void aReverseMatchHasForwardCoordinatesInEveryFormat() throws IOException {
    run("add", "g", file("g.fa", ">chr1\nCCGATTACAGG\n")).ok();
    String queries = file("q.fa", ">q one\nATGTAATCAAA\n>empty\n");
    Function<String, List<String>> as =
        format ->
            run("match", "g", queries, "--kind=mum", "--min-length=5", "--output", format).lines();
    assertThat(as.apply("mummer"))
        .containsExactly(
            "> q  Len = 11",
            "> q Reverse  Len = 11",
            "  chr1         3         8         7",
            "> empty  Len = 0",
            "> empty Reverse  Len = 0");
    assertThat(as.apply("paf")).containsExactly("q\t11\t1\t8\t-\tchr1\t11\t2\t9\t7\t7\t255");
    assertThat(as.apply("bed")).containsExactly("chr1\t2\t9\tq\t0\t-");
    assertThat(as.apply("tsv")).endsWith("q\t1\t8\t-\tchr1\t2");
    assertThat(as.apply("json"))
        .containsExactly(
            "{\"query\":\"q\",\"query_start\":1,\"query_end\":8,\"strand\":\"-\",\"document\":\"chr1\",\"start\":2}");
  }

  @Test
  void whatIsNotReadAsAQueryIsTold() throws IOException {
    document("a", "the cat sat on the mat");
    String untitled = file("q.json", "[{\"question\":\"a\"},{\"question\":\"b\"}]");
    assertThat(run("match", "docs", untitled).err()).contains("--text-field");
    String table = file("q.csv", "id,question\n1,the cat\n");
    assertThat(run("match", "docs", table, "--text-field=question", "--min-length=7").lines())
        .endsWith("1\t0\t7\t1");
    String broken = file("q.jsonl", "{\"text\":\n{\"id\":\"q\",\"text\":\"the cat\"}\n");
    assertThat(run("match", "docs", broken).error()).contains("--skip-bad");
    Outcome skipping = run("match", "docs", broken, "--skip-bad", "--min-length=5");
    assertThat(skipping.lines()).endsWith("q\t0\t7\t1");
    assertThat(skipping.err()).contains("Skipped " + broken + ":1");
  }

  @Test
  void queriesWithOneIdAreToldApartByTheirFiles() throws IOException {
    document("a", "the cat sat on the mat");
    String first = file("1.jsonl", "{\"id\":\"q\",\"text\":\"the cat\"}\n");
    String second = file("2.jsonl", "{\"id\":\"q\",\"text\":\"the mat\"}\n");
    assertThat(run("match", "docs", first, second, "--names=file:id", "--min-length=7").lines())
        .endsWith(first + ":q\t0\t7\t1", second + ":q\t0\t7\t1");
  }

  @Test
  void mistakesAreToldWithTheirRemedy() throws IOException {
    document("a", "text");
    assertThat(run("match", "docs", "-", "--min-length=0").error()).contains("1 or more");
    assertThat(run("match", "docs", "-", "--kind=mem", "--occurrences=2").error())
        .contains("only spans");
    assertThat(run("match", "docs", "-", "--kind=statistics", "--output=bed").error())
        .contains("use --output tsv");
    assertThat(run("match", "docs", "-", "--strand=reverse").error()).contains("no reverse strand");
    assertThat(run("match", "docs", file("q.jsonl", "{\"text\":\"a\"}\n{\"text\":\n")).error())
        .contains("q.jsonl:2");
  }

  @Test
  void queriesAndMatchesFlowPastEveryBufferAtOnce() {
    String text = "a passage that every query holds";
    String name = "n".repeat(2000);
    try (SuffixdClient client = SuffixdClient.connect(useServer())) {
      document("a", text);
      QuerySource source =
          queries -> {
            for (int i = 0; i < 10_000; i++) {
              queries.add(name, text);
            }
            queries.add("long", "#".repeat(5 << 20) + text);
          };
      try (Stream<Match> matches = client.match("docs", source, MatchOptions.DEFAULT).stream()) {
        assertThat(matches.map(Match::queryStart).toList()).hasSize(10_001).endsWith(0L, 5L << 20);
      }
      Results<Match> few = client.match("docs", source, MatchOptions.DEFAULT.withLimit(3));
      assertThat(few.toList()).hasSize(3);
      assertThat(few.summary().stopReason()).isEqualTo(dev.suffixd.client.StopReason.LIMIT);
    }
  }

  @ParameterizedTest
  @CsvSource({"mum,-mum", "mum-reference,-mumreference", "mem,-maxmatch"})
  void matchesAreThoseOfMummer(String kind, String flag) throws Exception {
    Path mummer = Programs.require("mummer");
    SplittableRandom random = new SplittableRandom(1);
    Texts bases = new Texts(random, Texts.utf8("ACGT"));
    List<byte[]> genes = Stream.generate(() -> bases.symbols(300)).limit(40).toList();
    String reference = file("r.fa", genome("r", genes, bases, random));
    String query = file("q.fa", genome("q", genes, bases, random));
    Process peer =
        new ProcessBuilder(
                mummer.toString(), flag, "-b", "-F", "-c", "-L", "-l", "20", reference, query)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    List<String> expected = underHeadings(new String(peer.getInputStream().readAllBytes(), UTF_8));
    assertThat(peer.waitFor()).isZero();
    run("add", "g", reference).ok();
    assertThat(underHeadings(run("match", "g", query, "--kind", kind, "--output=mummer").ok()))
        .hasSizeGreaterThan(50)
        .isEqualTo(expected);
  }

  @Test
  void mummerplotReadsBothStrands() throws Exception {
    Path mummerplot = Programs.require("mummerplot");
    run("add", "g", file("g.fa", ">chr1\nCCGATTACAGG\n")).ok();
    String query = file("q.fa", ">q\nATGTAATCAAGATTACAT\n");
    String mums =
        file("q.mums", run("match", "g", query, "--min-length=7", "--output=mummer").ok());
    // It writes its data before it calls gnuplot, which need not be there.
    new ProcessBuilder(mummerplot.toString(), "--postscript", "--prefix", "plot", mums)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .start()
        .waitFor();
    assertThat(folder.resolve("plot.fplot")).content().contains("3 11 ", "9 17 ");
    assertThat(folder.resolve("plot.rplot")).content().contains("3 8 ", "9 2 ");
  }

  @Test
  void aTokenQueryIsTypedAndItsMistakeIsQuotedAlone() throws IOException {
    try (SuffixdClient client = SuffixdClient.connect(useServer())) {
      client.createIndex("ids", IndexSettings.of(dev.suffixd.client.Alphabet.TOKENS));
      client.write("ids").put(Put.named("a"), Symbols.ofTokens(12, 7, 99)).commit();
    }
    String query = file("q.txt", "\uFEFF5,12,\r\n7,99\r\n");
    assertThat(run("match", "ids", query, "--min-length=2").lines()).endsWith(query + "\t1\t4\t1");
    assertThat(run("match", "ids", file("bad.txt", "1,2,".repeat(1000) + "x")).error())
        .contains("bad.txt:1: the index holds tokens, and x at position 2000");
  }

  /** Draws two chromosomes of genes, each with a mutation and some turned. */
  private static String genome(
      String name, List<byte[]> genes, Texts bases, SplittableRandom random) {
    StringBuilder fasta = new StringBuilder();
    for (int chromosome = 1; chromosome <= 2; chromosome++) {
      fasta.append('>').append(name).append(chromosome).append('\n');
      for (int i = 0; i < 30; i++) {
        byte[] gene = genes.get(random.nextInt(genes.size())).clone();
        gene[random.nextInt(gene.length)] = bases.symbols(1)[0];
        fasta
            .append(new String(random.nextBoolean() ? gene : PlainMatches.otherStrand(gene), UTF_8))
            .append('\n');
      }
    }
    return fasta.toString();
  }

  /** Returns each line after its heading, sorted. */
  private static List<String> underHeadings(String output) {
    List<String> lines = new ArrayList<>();
    String heading = "";
    for (String line : output.lines().toList()) {
      heading = line.startsWith(">") ? line : heading;
      lines.add(heading + line);
    }
    return lines.stream().sorted().toList();
  }
}
