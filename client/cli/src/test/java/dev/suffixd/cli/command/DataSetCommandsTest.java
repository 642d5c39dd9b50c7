package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Cases;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data sets as their tools write them, from {@code add} to the answer. */
class DataSetCommandsTest extends CommandFixture {
  private String copy(String path) throws IOException {
    return Cases.copy(path, folder.resolve("in"));
  }

  @ParameterizedTest
  @CsvSource({
    "data/mixed, 6, café, 2",
    "data/hf_disk, 3, café, 1",
    "data/docs.csv, 3, café, 1",
    "data/chatdir, 6, café, 2",
    "data/chat.jsonl, 3, 'noon.\\nSure', 1",
    "bio/ncbi_full, 2, GATTACAGGCTTAACCGTCA, 2"
  })
  void recordsNeedNoOption(String path, int documents, String pattern, int count)
      throws IOException {
    assertThat(run("add", "c", copy(path)).ok()).contains(documents + " documents added");
    assertThat(run("count", "c", pattern.translateEscapes()).ok()).isEqualTo(count + "\n");
  }

  @Test
  void shardsBesideStatisticsAreReadAlsoThroughLinks() throws IOException {
    Path shard = Path.of(copy("data/hive"), "lang=en/part-0.parquet");
    Path snapshot = Path.of(file("snapshot/stats.json", "{\"rows\": 16}\n")).getParent();
    for (int i = 0; i < 8; i++) {
      Path blob = Files.copy(shard, folder.resolve("blob" + i));
      Files.createSymbolicLink(snapshot.resolve(i + ".parquet"), blob);
    }
    run("add", "c", snapshot.toString(), "--names", "file:line").ok();
    assertThat(run("count", "c", "otter").ok()).isEqualTo("16\n");
  }

  @Test
  void aMegatronPairIsReadOnceHoweverItIsNamed() throws IOException {
    String pair = copy("data/mega") + "/c_text_document";
    assertThat(run("add", "c", Path.of(pair).getParent().toString()).err()).doesNotContain(".idx");
    assertThat(run("documents", "c", "--json").ok().lines())
        .satisfiesExactly(
            first -> assertThat(first).contains("\"length\":5"),
            second -> assertThat(second).contains("\"length\":3"));
    assertThat(run("add", "d", pair + ".bin", pair + ".idx").ok()).contains(" 2 documents added");
  }

  @Test
  void partitionsCanBeFiltered() throws IOException {
    run("add", "c", copy("data/hive")).ok();
    assertThat(run("count", "c", "otter", "--where", "lang=en").ok()).isEqualTo("2\n");
  }

  @Test
  void aMissingFieldIsRefusedWithThePathsThatWork() throws IOException {
    String nested = copy("data/nested.jsonl");
    assertThat(run("add", "c", nested).error()).contains("id, doc.text", "--text-field");
    assertThat(run("add", "c", copy("data/mixed"), "--text-field", "nosuch").error())
        .contains("'nosuch'", "text", "meta.lang");
    run("add", "c", nested, "--text-field", "doc.text").ok();
    assertThat(run("count", "c", "café").ok()).isEqualTo("1\n");
  }

  @Test
  void aLogIsPlainEvenIfItsLinesHaveText() throws IOException {
    file("logs/app.log", "{\"msg\":\"db timeout\",\"text\":\"hi\"}\n");
    file("logs/app.log.1", "{\"msg\":\"timeout\",\"text\":\"hi\"}\n");
    run("add", "c", folder + "/logs").ok();
    assertThat(run("count", "c", "timeout").ok()).isEqualTo("2\n");
  }

  @Test
  void paddingMatchesNothing() throws IOException {
    run("add", "c", copy("data/pad_corpus.jsonl")).ok();
    assertThat(run("match", "c", copy("data/pad_bench.jsonl"), "--min-length", "1").ok()).isEmpty();
    assertThat(run("count", "c", "464,3290", "50256").ok()).isEqualTo("464,3290\t1\n50256\t0\n");
  }

  @Test
  void everyNamedFieldOfAQueryIsMatched() throws IOException {
    document("q", "A train leaves at noon and covers 120 km in two hours.");
    document("a", "Sixty kilometres in each hour.");
    String bench = copy("data/qa.jsonl");
    assertThat(run("match", "docs", bench, "--text-field=question", "--text-field=answer").ok())
        .contains("q1\t0\t54\t1", "q1\t55\t85\t1");
  }

  @Test
  void aBenchmarkWithNoTextFieldIsRefusedWithItsFields() throws IOException {
    document("a", "The café serves \"otter\" soup.");
    String bench = copy("data/mmlu.json");
    assertThat(run("match", "docs", bench).error()).contains("question, choices, answer");
    assertThat(run("match", "docs", bench, "--text-field", "question").ok()).contains("\t0\t30\t1");
  }

  @Test
  void dataThatMovesInBesideCodeIsNotSilentlyTakenForFixtures() throws IOException {
    String record = "{\"text\":\"caf\\u00e9\"}\n";
    file("scripts/get.py", "pass");
    run("add", "c", folder + "/scripts", "--sync").ok();
    file("scripts/a.jsonl", record);
    assertThat(run("add", "c", folder + "/scripts", "--sync").error()).contains("--format data");

    file("r/get.py", "pass");
    file("r/.git/HEAD", "");
    run("add", "d", folder + "/r", "--sync").ok();
    file("r/a.jsonl", record);
    assertThat(run("add", "d", folder + "/r", "--sync").err()).contains("1 data file unparsed");
    file("r/b.jsonl", record.repeat(5000));
    assertThat(run("add", "d", folder + "/r", "--sync").error()).contains("--format data");
    run("add", "d", folder + "/r", "--sync", "--format", "data").ok();
    assertThat(run("count", "d", "café").ok()).isEqualTo("5001\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.json", "a", "data/a.txt"})
  void dataThatMovesIntoASourceTreeIsKnownByItsContent(String name) throws IOException {
    String record = "{\"text\":\"caf\\u00e9\"}\n";
    file("r/get.py", "pass");
    file("r/.git/HEAD", "");
    run("add", "d", folder + "/r", "--sync").ok();
    file("r/" + name, record.repeat(2));
    assertThat(run("add", "d", folder + "/r", "--sync").err()).contains("1 data file unparsed");
    String path = file("r/" + name, record.repeat(5000));
    assertThat(run("add", "d", path).error()).contains("now mostly data files");
    assertThat(run("add", "d", folder + "/r", "--sync").error()).contains("--format plain");
    run("add", "d", folder + "/r", "--sync", "--format", "plain").ok();
    assertThat(run("count", "d", "u00e9").ok()).isEqualTo("5000\n");
  }

  @Test
  void aPartOfASourceTreeMayBeMostlyFixtures() throws IOException {
    file("r/get.py", "pass\n".repeat(50_000));
    file("r/.git/HEAD", "");
    file("r/assets/words.txt", "one");
    run("add", "d", folder + "/r", "--sync").ok();
    file("r/assets/a.db", "SQLite format 3\0" + "x".repeat(100_000));
    assertThat(run("add", "d", folder + "/r/assets", "--sync").err())
        .contains("1 data file unparsed");
    assertThat(run("count", "d", "SQLite").ok()).isEqualTo("1\n");
  }

  @Test
  void aQuerysOtherFieldsHaveNoLimitOfTheirOwn() throws IOException {
    document("a", "Sixty kilometres in each hour.");
    String record = "{'id':'q','text':'Sixty kilometres in each','page':'%s'}".replace('\'', '"');
    assertThat(run("match", "docs", file("q.jsonl", record.formatted("x".repeat(2 << 20)))).ok())
        .contains("q\t0\t24");
  }

  @Test
  void aPatternTableWithTwoColumnsToSearchIsRefusedUntilOneIsCalledPattern() throws IOException {
    document("a", "who is there");
    for (String table : new String[] {"question,answer\nwho,me\n", "who is there,me\n"}) {
      assertThat(run("count", "docs", "-f", file("q.csv", table)).error()).contains("'pattern'");
    }
    assertThat(run("count", "docs", "-f", file("q.csv", "pattern,answer\nwho,me\n")).ok())
        .endsWith("\t1\n");

    run("add", "g", copy("bio/soft.fa")).ok();
    String assay =
        "Name,%s,Probe\na," + Cases.MOTIF + "\u00A0,ACGTTGCAAGGCTT\nb,CCGGCCCCTGAGTCC,ACGTAC\n";
    assertThat(run("count", "g", "-f", file("p.csv", assay.formatted("Forward primer"))).error())
        .contains("may both hold the patterns");
    assertThat(run("count", "g", "-f", file("p.csv", assay.formatted("pattern"))).ok())
        .isEqualTo("a\t1\nb\t1\n");
  }

  @Test
  void inosineAndIdsOnTextGetHintsThatWork() throws IOException {
    run("add", "g", copy("bio/soft.fa")).ok();
    assertThat(run("count", "g", "GATTACAGICTT", "--iupac").err()).contains("write N");
    assertThat(run("count", "g", "GATTACAGNCTT", "--iupac").ok()).isEqualTo("1\n");
    String ids = file("ids.txt", "5 6 7");
    run("add", "c", ids).ok();
    assertThat(run("count", "c", "5,6,7").err()).contains("--alphabet tokens");
    run("add", "t", ids, "--alphabet", "tokens").ok();
    assertThat(run("count", "t", "5,6,7").ok()).isEqualTo("1\n");
  }
}
