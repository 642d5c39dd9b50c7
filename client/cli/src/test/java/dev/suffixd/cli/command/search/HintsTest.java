package dev.suffixd.cli.command.search;

import static dev.suffixd.cli.Cases.MOTIF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Cases;
import dev.suffixd.cli.Outcome;
import dev.suffixd.cli.command.CommandFixture;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a search that finds nothing says, and that following it gives the hit. */
class HintsTest extends CommandFixture {
  private void addGenome() throws IOException {
    run("add", "g", Cases.copy("bio/soft.fa", folder)).ok();
  }

  @Test
  void aDegeneratePrimerNamesTheOptionInEverySearch() throws IOException {
    addGenome();
    String primer = Cases.copy("bio/deg.fa", folder);
    for (String command : List.of("count", "locate", "documents")) {
      Outcome none = run(command, "g", "-f", primer);
      assertThat(none.status()).isEqualTo(command.equals("count") ? 0 : 1);
      assertThat(none.out()).isEqualTo(command.equals("count") ? "fwd\t0\n" : "");
      assertThat(none.err()).hasLineCount(1).contains("'fwd' has IUPAC codes", "--iupac");
      Outcome some = run(command, "g", "-f", primer, "--iupac");
      assertThat(some.ok()).containsAnyOf("chr1", "fwd\t1");
      assertThat(some.err()).isEmpty();
    }
  }

  @Test
  void anOptionalCharacterLooksLikeAnExpression() throws IOException {
    run("add", "t", file("t.txt", "to do\n")).ok();
    assertThat(run("locate", "t", "to.?do").err()).contains("--regex");
  }

  @Test
  void onlyPatternsWithNoHitAreExplainedAndEachCauseOnce() throws IOException {
    run("add", "g", file("g.fa", ">g\nGATTACANN\n")).ok();
    assertThat(run("locate", "g", "ANN", "GAY", "GATR", "GGGG").err())
        .hasLineCount(1)
        .startsWith("'GAY' (like 1 other pattern) has IUPAC");
    assertThat(run("locate", "g", "GAT", "ANN", "--limit=1").err()).doesNotContain("IUPAC");
  }

  @Test
  void sequencesGetTheirOwnCauses() throws IOException {
    addGenome();
    assertThat(run("count", "g", "GATT-ACAGG").err()).contains("has gaps");
    assertThat(run("count", "g", "GATTACAGG").lines()).containsExactly("1");
    assertThat(run("count", "g", "MKVLEQ").err()).contains("no bases");
    assertThat(run("count", "g", "GAT.ACAGG").err()).contains("--regex");
    assertThat(run("count", "g", "GA[CT]TACAGG").error()).contains("--regex");
    assertThat(run("count", "g", "--regex", "GAYTACAGG").err()).contains("[CT] for Y");
    String expressions = file("e.txt", "GAT.ACAGG\nGA[CT]TACAGG\n");
    assertThat(run("count", "g", "-f", expressions).error()).contains("e.txt:2: ", "--regex");
    assertThat(run("count", "g", "-f", expressions, "--regex").lines())
        .containsExactly("GAT.ACAGG\t1", "GA[CT]TACAGG\t1");
  }

  @Test
  void dnaInAnIndexOfBytesNamesTheAlphabet() throws IOException {
    String genome = Cases.copy("bio/soft.fa", folder);
    run("add", "text", genome, "--format", "plain").ok();
    assertThat(run("count", "text", MOTIF).err()).contains("--alphabet dna");
    run("add", "g", genome, "--alphabet", "dna").ok();
    assertThat(run("count", "g", MOTIF).lines()).containsExactly("1");
  }

  @Test
  void expressionsAreToldFromCode() {
    document("a", "spin_lock 42");
    for (String pattern : List.of("spin.*lock", "\\d\\d", "mutex|spin", "^spin", "[0-9]{2}")) {
      assertThat(run("locate", "docs", pattern).err()).as(pattern).contains("--regex");
      assertThat(run("locate", "docs", pattern, "--regex").lines()).hasSize(1);
    }
    assertThat(run("count", "docs", "f(x)", "a[i]", "a || b", "x.y", "i++", "$HOME", "why?").err())
        .isEmpty();
    assertThat(run("count", "docs", "--regex", "no.*thing").err()).isEmpty();
  }

  @Test
  void aFileOfPatternsNeedsItsOption() throws IOException {
    document("a", "GATTACAGG");
    addGenome();
    String patterns = file("patterns.txt", "GATTACAGG\n");
    assertThat(run("locate", "docs", patterns).err()).contains("is the name of a file; -f");
    assertThat(run("locate", "g", patterns).error()).contains("is the name of a file; -f");
    assertThat(run("locate", "docs", "-f", patterns).lines()).hasSize(1);
    assertThat(run("locate", "g", "-f", patterns).lines()).hasSize(1);
  }

  @Test
  void aLineOfAPatternFileMayHoldMoreThanWasMeant() throws IOException {
    document("a", "otter");
    assertThat(run("count", "docs", "-f", file("p.txt", "animal\totter\notter \n")).err())
        .contains(".tsv", "with a space");
    assertThat(run("count", "docs", "-f", file("p.tsv", "animal\totter\n")).lines())
        .containsExactly("animal\t1");
  }

  @Test
  void theLayoutWordsSaysWhereItLooked() throws IOException {
    String text = file("a.txt", "within");
    run("add", "words", text, "--layout", "words").ok();
    assertThat(run("count", "words", "thin").err()).contains("--layout balanced");
    assertThat(run("count", "words", "with").err()).isEmpty();
    run("add", "all", text, "--layout", "balanced").ok();
    assertThat(run("count", "all", "thin").lines()).containsExactly("1");
  }

  @Test
  void anEmptyIndexSaysSo() {
    document("a", "text");
    run("remove", "docs", "a").ok();
    stdin = "text".getBytes(UTF_8);
    for (String line :
        List.of(
            "count docs x",
            "locate docs x",
            "documents docs x",
            "documents docs",
            "match docs -")) {
      assertThat(run(line.split(" ", -1)).err()).as(line).contains("docs@2 has no documents");
    }
  }

  @Test
  void shortQueriesAreCountedEvenIfOthersMatch() throws IOException {
    document("a", "Bees dance at noon.");
    document("b", "A passage that is long enough to match.");
    String bench = Cases.copy("data/short_bench.jsonl", folder);
    Outcome none = run("match", "docs", bench);
    assertThat(none.ok()).isEmpty();
    assertThat(none.err()).contains("1 of 1 query is shorter than --min-length 20", "-length 19");
    Outcome lower = run("match", "docs", bench, "--min-length", "19");
    assertThat(lower.lines()).endsWith("q1\t0\t19\t1");
    assertThat(lower.err()).doesNotContain("shorter");

    String more = file("more.jsonl", "{\"text\":\"that is long enough to\"}\n{\"text\":\"\"}\n");
    Outcome some = run("match", "docs", bench, more);
    assertThat(some.lines()).hasSize(2);
    assertThat(some.err()).contains("1 of 3 queries is shorter", "1 of 3 queries is empty");
  }
}
