package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AnalysisCommandsTest extends CommandFixture {
  private void groups(String one, String two) throws IOException {
    Function<String, String> records =
        texts ->
            Stream.of(texts.substring(2).split(" "))
                .map(text -> "{\"g\":" + texts.charAt(0) + ",\"text\":\"" + text + "\"}\n")
                .collect(Collectors.joining());
    run(
            "add",
            "docs",
            file(
                "g.jsonl",
                records.apply("1 " + one) + records.apply("2 " + two) + "{\"text\":\"abab\"}"))
        .ok();
  }

  private List<String> firstColumn(String... arguments) {
    return run(arguments).lines().stream().skip(1).map(line -> line.split("\t")[0]).toList();
  }

  @Test
  void repeatsFactorsAndUniqueStringsOfThePapers() {
    useServer();
    document("a", "acaaacatat");
    assertThat(firstColumn("repeats", "docs", "--min-length", "1"))
        .containsExactlyInAnyOrder("a", "aa", "aca", "at");
    assertThat(run("repeats", "docs", "--min-length", "3", "--kind", "pairs", "--json").lines())
        .containsExactly(
            "{\"length\":3,\"occurrences\":[{\"document\":\"a\",\"start\":0},{\"document\":\"a\",\"start\":4}]}");
    assertThat(run("factorize", "docs", "a", "--json").lines())
        .hasSize(7)
        .contains(
            "{\"start\":1,\"length\":1,\"source\":null}",
            "{\"start\":3,\"length\":2,\"source\":2}");
    assertThat(run("unique", "docs", "--json").lines())
        .containsExactly("{\"document\":\"a\",\"start\":7,\"length\":2,\"string\":\"ta\"}");
    assertThat(run("repeats", "docs", "--min-length", "1", "--limit", "2").err())
        .contains("after 2 results");
    assertThat(run("repeats", "docs", "--min-length", "0").error()).contains("1 or more");
  }

  @Test
  void sharedMatchesTellTheirStrands() throws IOException {
    run("add", "dna", file("g.fa", ">x\nCCGATTACAGG\n>y\nATGTAATCAAA\n")).ok();
    assertThat(run("shared", "dna", "--min-length", "5", "--unique").lines())
        .containsExactly(
            "length\tdocument\tstart\tstrand\tdocument\tstart\tstrand\tstring",
            "7\tx\t2\t+\ty\t1\t-\tGATTACA");
  }

  @Test
  void miningNamesItsGroups() throws IOException {
    groups("aaba abaaab", "bbabb abba");
    assertThat(
            firstColumn(
                "mine",
                "docs",
                "--by",
                "g",
                "--emerging",
                "1",
                "--support",
                "1",
                "--growth",
                "2",
                "--expand"))
        .containsExactlyInAnyOrder("aa", "aab", "aba");
    assertThat(firstColumn("mine", "docs", "--by", "g", "--chi-square", "2", "--expand"))
        .containsExactlyInAnyOrder("aa", "aab", "aba", "abb", "bb", "bba");
    Outcome bounded = run("mine", "docs", "--by", "g", "--min", "2=2", "--max", "1=0", "--json");
    assertThat(bounded.ok())
        .contains(
            "{\"string\":\"bb\",\"min_length\":2,\"length\":2,\"frequencies\":{\"1\":0,\"2\":2},");
    assertThat(bounded.err()).contains("1 document without the key");
    assertThat(run("mine", "docs", "--by", "h", "--min", "1=1").error()).contains("_source, g");
    assertThat(run("mine", "docs", "--by", "g", "--min", "3=1").error()).contains("one of: 1, 2");
  }

  @Test
  void aRewrittenCollectionKeepsWholeCharactersAndGoesInAgain() throws IOException {
    run(
            "add",
            "docs",
            file(
                "in.jsonl",
                """
                {"id": "a", "text": "éHELLOé", "n": {"x": [1]}}
                {"id": "b", "text": "ĩHELLOè"}
                {"id": "c", "text": "éHELLOé"}
                """))
        .ok();
    document("empty", "");
    String clean = folder.resolve("clean.jsonl").toString();
    assertThat(run("duplicates", "docs", "--min-length", "5", "--keep-first").lines())
        .containsExactly("document\tstart\tend", "b\t1\t8", "c\t0\t9");
    assertThat(run("duplicates", "docs", "--min-length", "5", "--rewrite", clean).err())
        .contains("4 documents, with 14 of 27 symbols");

    run("add", "clean", clean).ok();
    assertThat(Stream.of("a", "b", "c", "empty").map(name -> run("extract", "clean", name).ok()))
        .containsExactly("éHELLOé", "ĩè", "", "");
    assertThat(run("documents", "clean", "--where", "n.x=1").lines()).containsExactly("a");
    assertThat(run("duplicates", "docs", "--rewrite", clean, "--text-field", "n").error())
        .contains("--text-field");
    assertThat(run("duplicates", "docs", "--rewrite", clean + "/no/such").error())
        .contains("cannot write");
  }
}
