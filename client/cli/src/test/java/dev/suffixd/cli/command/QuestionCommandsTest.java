package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Comparisons, groups, samples, newest first and removal by a filter, as they are typed. */
class QuestionCommandsTest extends CommandFixture {
  @BeforeEach
  void addRecords() throws IOException {
    String records =
        """
        {"id":"a","text":"ab ab","n":9,"ts":"2024-05-01T23:30:00-02:00","host":"x"}
        {"id":"b","text":"cd","n":"10","ts":"2024-05-01 12:00:00,5","host":"x","a<b":1}
        {"id":"c","text":"ab","n":1e2,"host":"=y"}
        {"id":"d","text":"ab cd","host":null}
        """;
    run("add", "logs", file("logs.jsonl", records)).ok();
  }

  @ParameterizedTest
  @CsvSource({
    "n<10, a",
    "n <= 10, ab",
    "n>10, c",
    "n>=1e1, bc",
    "n=100.0, c",
    "host!=x, cd",
    "host==y, c",
    "ts, ab",
    "host, abc",
    "host=null, d",
    "ts<=2024-05-01, b",
    "ts=2024-05-02, a",
    "ts>2024-05-01T12:00Z, ab",
    "a\\<b=1, b",
    "_name=d, d"
  })
  void whereCompares(String condition, String names) {
    assertThat(String.join("", run("documents", "logs", "--where", condition).lines()))
        .isEqualTo(names);
  }

  @Test
  void aBoundThatCannotBeComparedIsRefused() {
    assertThat(run("count", "logs", "ab", "--where", "ts>yesterday").error())
        .contains("yesterday", "give a number, or a time");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "20240501T120000Z",
        "2024-05-01T11:59:60Z",
        "2024-05-01T12:00:00.000000000001Z",
        "2024-05-01 12:00:00 UTC",
        " 2024-05-01t12:00z",
        "2024-05-01T14:00:00+02:00[Europe/Berlin]",
        "2024-05-01 14:00:00 +0200 CEST",
        "2024-05-01T07-05"
      })
  void aTimeMayBeSpelledAsLogsDo(String time) throws IOException {
    run("add", "odd", file("odd.jsonl", "{\"id\":1,\"text\":\"x\",\"ts\":\"" + time + "\"}")).ok();
    assertThat(
            run(
                    "documents",
                    "odd",
                    "--where",
                    "ts>2024-05-01T11:59:59.9Z",
                    "--where",
                    "ts<=2024-05-01T12:00Z")
                .lines())
        .containsExactly("1");
  }

  @Test
  void aMistypedKeyRemovesNothingAndDumpsNothing() throws IOException {
    assertThat(run("documents", "logs", "--where", "hots!=x").err()).contains("'hots'");
    assertThat(run("remove", "logs", "--where", "hots!=x").error()).contains("'hots'");
    assertThat(run("dump", "logs", "-", "--drop-field", "hots").error()).contains("'hots'");
    run(
            "add",
            "people",
            file("people.jsonl", "{\"id\":1,\"to\":[{\"mail\":\"m\",\"n\":2}],\"text\":\"x\"}"))
        .ok();
    assertThat(run("dump", "people", "-", "--drop-field", "to.mail").lines())
        .containsExactly("{\"id\":1,\"to\":[{\"n\":2}],\"text\":\"x\"}");
  }

  @Test
  void infoListsTheKeys() {
    assertThat(run("info", "logs").ok()).contains("a<b, host, id, n, ts");
  }

  @Test
  void countsComeByGroup() {
    assertThat(run("count", "logs", "cd", "--by", "host", "--json").lines())
        .containsExactly(
            "{\"pattern\":\"cd\",\"group\":\"x\",\"count\":1,\"documents\":1}",
            "{\"pattern\":\"cd\",\"group\":null,\"count\":1,\"documents\":1}");
    assertThat(run("count", "logs", "ab", "cd", "--by", "host", "--output", "matrix").lines())
        .containsExactly("pattern\t\\x3Dy\tx\t(none)", "ab\t1\t2\t1", "cd\t0\t1\t1");
    assertThat(run("count", "logs", "ab", "--by", "hots").err()).contains("the keys are");
  }

  @Test
  void documentsJudgesWholeGroups() {
    assertThat(run("documents", "logs", "ab", "cd", "--by", "host", "--where", "host").lines())
        .containsExactly("x");
    assertThat(run("documents", "logs", "ab", "--not", "cd", "--by", "host").lines())
        .containsExactly("=y");
  }

  @Test
  void resultsComeNewestFirstOrAsASample() {
    assertThat(run("documents", "logs", "--order", "newest").lines())
        .containsExactly("d", "c", "b", "a");
    List<String> all = run("locate", "logs", "ab", "--json").lines();
    assertThat(run("locate", "logs", "ab", "--json", "--order", "newest").lines())
        .isEqualTo(all.reversed());
    assertThat(run("locate", "logs", "ab", "--order", "newest").lines())
        .containsExactly("d:1:ab cd", "c:1:ab", "a:1:ab ab");
    assertThat(run("locate", "logs", "ab", "--json", "--sample", "3", "--seed", "4").lines())
        .hasSize(3)
        .isSubsetOf(all);
    assertThat(run("documents", "logs", "--sample", "2").lines()).hasSize(2);
  }

  @Test
  void removeTakesAFilter() {
    assertThat(run("remove", "logs", "--where", "n>9", "--dry-run").lines())
        .containsExactly("b", "c");
    assertThat(run("remove", "logs", "--where", "n>9").ok())
        .startsWith("logs@2: 2 documents removed");
    assertThat(run("documents", "logs").lines()).containsExactly("a", "d");
    assertThat(run("remove", "logs").error()).contains("nothing to remove");
  }
}
