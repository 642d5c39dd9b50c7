package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Comparisons, groups, samples, newest first and removal by a filter, as they are typed. */
class QuestionCommandsTest extends CommandFixture {
  @BeforeEach
  void addRecords() throws IOException {
    String records =
        """
        {"id":"a","text":"ab ab","n":9,"ts":"2024-05-01T23:30:00-02:00","host":"x"}
        {"id":"b","text":"cd","n":"10","ts":"2024-05-01 12:00:00,5","host":"x","a<b":1}
        {"id":"c","text":"ab","n":1e2,"host":"=y"}
        {"id":"d","text":"ab cd"}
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
        .containsExactly("pattern\t\\x3Dy\tx\t", "ab\t1\t2\t1", "cd\t0\t1\t1");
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
