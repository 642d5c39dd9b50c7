package dev.suffixd.cli.command;

import static dev.suffixd.cli.Cases.MOTIF;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Cases;
import dev.suffixd.cli.Outcome;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that biologists have, and the remedies that their messages give. */
class SequenceCommandsTest extends CommandFixture {
  private String bio(String name) throws IOException {
    return Cases.copy("bio/" + name, folder);
  }

  @ParameterizedTest
  @CsvSource({"plasmid.gbk, TEST0001.1, 50", "prokka.gff, c1, 55", "inter.fq, r1/1, 0"})
  void theMotifIsFoundUnderItsRecordsName(String file, String name, int start) throws IOException {
    run("add", "g", bio(file)).ok();
    assertThat(run("locate", "g", MOTIF).lines())
        .containsExactly(String.join("\t", name, "" + start, "" + (start + 20), MOTIF, "0", "+"));
  }

  @Test
  void aProteinAmongDnaGoesToAnIndexOfItsOwn() throws IOException {
    String mixed = bio("bad536.fa");
    assertThat(run("add", "g", mixed).error())
        .contains("bad536.fa:3: ", "--alphabet protein", "--skip-bad");
    run("add", "g", mixed, "--skip-bad").ok();
    assertThat(run("documents", "g").lines()).containsExactly("a", "c");
    assertThat(run("add", "p", mixed, "--alphabet", "protein").err())
        .contains("may be DNA", "bad536.fa:5");
    assertThat(run("documents", "p", "MKVLEQ").lines()).containsExactly("b");
  }

  @Test
  void aQueryOfTheOtherKindIsRefusedInOneLine() throws IOException {
    run("add", "g", bio("soft.fa")).ok();
    String query = file("p.faa", ">p\nMKVLEQIPFFELLQMKVLEQIPFF\n");
    assertThat(run("match", "g", query).error())
        .startsWith("suffixd: " + query + ":1: the record reads as protein");
    run("add", "p", query, "--alphabet", "protein").ok();
    assertThat(run("match", "p", query).lines()).endsWith("p\t0\t24\t1");
  }

  @Test
  void gapsAreDroppedFromDocumentsAndPatternsAlike() throws IOException {
    String alignment = bio("aln.fa");
    assertThat(run("add", "g", alignment).err()).contains("Dropped the gaps", "--keep-gaps");
    assertThat(run("count", "g", MOTIF).lines()).containsExactly("1");
    Outcome patterns = run("count", "g", "-f", alignment);
    assertThat(patterns.lines()).containsExactly("a\t1", "b\t1");
    assertThat(patterns.err()).contains("gaps (- and .) of 1 pattern");
    assertThat(run("match", "g", alignment).lines()).contains("a\t0\t28\t+\t1");

    run("add", "kept", alignment, "--keep-gaps").ok();
    assertThat(run("count", "kept", MOTIF, "ACAG---GCT").lines())
        .containsExactly(MOTIF + "\t0", "ACAG---GCT\t1");
    assertThat(run("count", "kept", "-f", alignment).lines()).containsExactly("a\t1", "b\t1");
  }

  @Test
  void aTableOfPrimersNamesItsHits() throws IOException {
    run("add", "g", bio("soft.fa")).ok();
    assertThat(run("locate", "g", "-f", bio("primers.tsv")).lines())
        .containsExactly("chr1\t30\t50\tfwd\t0\t+");
  }

  @Test
  void bareLinesAreJoinedOrKeptApartOnRequest() throws IOException {
    run("add", "g", bio("soft.fa")).ok();
    String lines = bio("two_lines.txt");
    assertThat(run("match", "g", lines, "--min-length=15").error())
        .contains("two_lines.txt:2: ", "--format plain", "--names file:line");
    assertThat(run("match", "g", lines, "--min-length=15", "--format", "plain").lines())
        .endsWith(lines + "\t0\t30\t+\t1");
    assertThat(run("match", "g", lines, "--min-length=15", "--names", "file:line").lines())
        .endsWith(lines + ":1\t0\t15\t+\t1", lines + ":2\t0\t15\t+\t1");

    assertThat(run("add", "g", lines).error()).contains("--names file:line");
    assertThat(run("add", "g", lines, "--names", "file:line").ok()).contains("2 documents added");
    file("bare/lines.txt", "ACGT\nGGCC\n");
    assertThat(run("add", "g", folder + "/bare").error()).contains("--format plain");
    assertThat(run("add", "g", folder + "/bare", "--format", "plain").ok())
        .contains("1 document added");
  }

  @Test
  void matesInTwoFilesAreNamedApartAsAdvised() throws IOException {
    String first = file("R1.fq", "@r1 1:N\nGATTACA\n+\nIIIIIII\n");
    String second = file("R2.fq", "@r1 2:N\nCCGGAAC\n+\nIIIIIII\n");
    assertThat(run("add", "g", first, second).error()).contains("--names file:id");
    run("add", "g", first, second, "--names", "file:id").ok();
    assertThat(run("documents", "g").lines()).containsExactly(first + ":r1", second + ":r1");
  }

  @Test
  void matesInOneFastaFileAreNamedApartAsAdvised() throws IOException {
    String pairs = file("pairs.fa", ">r1 1:N\nGATTACA\n>r1 2:N\nCCGGAAC\n");
    assertThat(run("add", "g", pairs).error()).contains("--names file:line");
    assertThat(run("add", "g", pairs, "--names", "file:line").ok()).contains("2 documents added");
  }

  @Test
  void everyFormatListsEveryOccurrenceUnderTheNameThatExtractKnows() throws IOException {
    String first = bio("asm/A/contigs.fa");
    String second = bio("asm/B/contigs.fa");
    run("add", "g", first, second, "--names", "file:id").ok();
    String[] names = {first + ":contig_1", second + ":contig_1"};
    String query = bio("q.fa");
    assertThat(run("locate", "g", MOTIF).ok()).contains(names);
    for (String format : new String[] {"bed", "paf", "mummer"}) {
      Outcome all = run("match", "g", query, "--output", format);
      assertThat(all.ok()).contains(names);
      assertThat(all.err()).doesNotContain("Left out");
    }
    assertThat(run("extract", "g", names[1], "--start=10", "--end=30").ok()).startsWith(MOTIF);
    assertThat(run("documents", "g", "--where", "_record_id=contig_1").lines())
        .containsExactly(names);

    assertThat(run("match", "g", query, "--output=bed", "--occurrences=1").err())
        .contains("Left out 1 occurrence; --occurrences 2 lists all");
    assertThat(run("match", "g", query, "--output=bed", "--occurrences=2").lines()).hasSize(2);
  }

  @Test
  void occurrencesPastTheLimitComeAsMems() throws IOException {
    run("add", "g", file("g.fa", ">g\n" + (MOTIF + "N").repeat(1003))).ok();
    Outcome spans = run("match", "g", bio("q.fa"), "--output=bed");
    assertThat(spans.lines()).hasSize(1000);
    assertThat(spans.err()).contains("Left out 3 occurrences; --kind mem");
    assertThat(run("match", "g", bio("q.fa"), "--output=bed", "--kind=mem").lines()).hasSize(1003);
  }

  @Test
  void anExpressionMayHaveUForT() throws IOException {
    run("add", "g", bio("rna.fa")).ok();
    assertThat(run("locate", "g", "--regex", "GAU+ACAGGC[UC]u").lines())
        .singleElement()
        .asString()
        .startsWith("mir1\t4\t16\t");
    assertThat(run("count", "g", "--regex", "GA[^U]UACA").lines()).containsExactly("0");
  }
}
