package dev.suffixd.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderRuleTest extends InputFixture {
  private Path record(String file, String id) throws IOException {
    return write(file, "{\"id\":\"" + id + "\",\"text\":\"t\"}\n");
  }

  @Test
  void companionsDoNotMakeADataSetAmbiguous() throws IOException {
    record("d/a.jsonl", "a");
    record("d/metadata.jsonl", "m");
    write("d/b.csv", "id,text\nb,t\n");
    write("d/stats.json", "{\"rows\": 1220}");
    write("d/state.json", "{\"path\": \"c:\\\\x\"}");
    write("d/manifest.csv", "file,rows\na,1\n");
    for (String name : List.of("README.md", "LICENSE", "_SUCCESS", ".gitattributes", ".a.crc")) {
      write("d/" + name, "other");
    }
    record("d/_temporary/0/part.jsonl", "unfinished");
    record("d/cache-0123456789abcdef.arrow", "cached");
    write("d/.git/HEAD", "");
    assertThat(names("d")).containsExactly("a", "b", "m");
    assertThat(notes()).contains("Left out 2 data files", "Left out 8 files");
  }

  @ParameterizedTest
  @CsvSource({"notes.txt", "prepare.py", "_posts/a.md"})
  void dataBesideOtherFilesStopsAndBothRemediesWork(String other) throws IOException {
    record("d/z.jsonl", "z");
    write("d/" + other, "words");
    assertRefused("d", "z.jsonl", other, "--format data", "--format plain");
    format = InputFormat.DATA;
    assertThat(names("d")).containsExactly("z");
    assertThat(notes()).contains("Left out 1 file", other);
    format = InputFormat.PLAIN;
    assertThat(names("d")).containsExactly("d/" + other, "d/z.jsonl");
  }

  @Test
  void dataFilesAreFixturesInAWorkTreeOrAmongMoreCode() throws IOException {
    record("d/users.jsonl", "u");
    write("d/a.c", "int a;");
    write("d/Makefile", "all:");
    assertThat(names("d")).containsExactly("d/Makefile", "d/a.c", "d/users.jsonl");
    assertThat(notes()).contains("Kept 1 data file unparsed");
    assertThat(names("d/users.jsonl")).containsExactly("u");
    record("r/users.jsonl", "u");
    write("r/notes.txt", "words");
    write("r/.git/HEAD", "");
    assertThat(names("r")).containsExactly("r/notes.txt", "r/users.jsonl");
  }

  @Test
  void aWorkTreeThatIsMostlyDataStopsUnlessTheDataIsForTests() throws IOException {
    write("r/.git/HEAD", "");
    write("r/load.py", "pass");
    record("r/testdata/a.jsonl", "a");
    record("r/testdata/b.jsonl", "b");
    assertThat(names("r")).hasSize(3);
    Path large = write("r/rows.jsonl", "{\"text\":\"" + "x".repeat(1 << 16) + "\"}");
    assertRefused("r", "--format data");
    Files.delete(large);
    Path small = record("r/train.jsonl", "t");
    assertRefused("r", "--format data");
    Files.delete(small);
    record("r/0.jsonl", "0");
    record("r/1.jsonl", "1");
    assertRefused("r", "--format data");
  }

  @Test
  void aTextFieldShowsThatDataFilesAreNoFixtures() throws IOException {
    record("d/a.jsonl", "a");
    write("d/a.c", "int a;");
    write("d/b.c", "int b;");
    textField = "text";
    assertRefused("d", "--format data");
  }

  @Test
  void linksAreFollowedInADataSetAndGiveEachFileOnce() throws IOException {
    Path blob = record("hub/blobs/1f2e", "a");
    Path snapshot = Files.createDirectories(folder.resolve("hub/snapshots/1"));
    Files.createSymbolicLink(snapshot.resolve("train.jsonl"), blob);
    assertThat(read("hub/snapshots/1"))
        .extracting(Read::origin)
        .containsExactly("hub/snapshots/1/train.jsonl:1");
    assertThat(names("hub")).containsExactly("a");
    Files.delete(blob);
    assertRefused("hub/snapshots/1", "train.jsonl");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, Delta",
    ".hoodie/hoodie.properties, Hudi",
    "metadata/v1.metadata.json, Iceberg"
  })
  void tablesWithALogAreRefusedByNameAlsoFromWithin(String log, String name) throws IOException {
    write("t/" + log, "{}");
    write("t/metadata/snap.avro", "Obj\1");
    write("t/metadata/version-hint.text", "1");
    write("t/data/k=1/a.parquet", fixture("snappy"));
    assertRefused("t", name, "deleted rows");
    assertRefused("t/data/k=1", name);
    format = InputFormat.PARQUET;
    assertRefused("t", name);
    assertThat(read("t/data/k=1/a.parquet")).isNotEmpty();
  }

  @Test
  void genomesAreReadWithoutTheirReportsAndProteins() throws IOException {
    copyCase("bio/ncbi_full");
    write("bio/ncbi_full/data/GCF_000000001.1/cds_from_genomic.fna", ">gene\nACGT\n");
    for (InputFormat given : new InputFormat[] {null, InputFormat.FASTA}) {
      format = given;
      assertThat(names("bio/ncbi_full")).containsExactly("NZ_001.1", "NZ_002.1");
      assertThat(inputs.kind()).isEqualTo(TextKind.DNA);
      assertThat(notes()).contains("protein.faa", "genomic.gff");
    }
    kind = TextKind.PROTEIN;
    assertThat(names("bio/ncbi_full")).containsExactly("WP_000001.1", "WP_000001.1");
  }

  @Test
  void dnaAndProteinDoNotShareANewIndexUnlessAsked() throws IOException {
    write("d/a.fa", ">a\n" + "ACGTACGTAC".repeat(10));
    write("d/b.fa", ">b\nMKVLEQIPFFELLQ\n");
    assertRefused("d", "a.fa looks like DNA", "b.fa like protein", "--alphabet bytes");
    kind = TextKind.BYTES;
    assertThat(names("d")).containsExactly("a", "b");
  }

  @Test
  void sequencesInTwoFormatsMayBeTheSameSoTheUserChooses() throws IOException {
    copyCase("bio/prokka.gff");
    copyCase("bio/soft.fa");
    assertRefused("bio", "--format fasta or --format gff", "--format data");
    format = InputFormat.GFF;
    assertThat(names("bio")).containsExactly("c1");
    format = InputFormat.DATA;
    assertThat(names("bio")).containsExactly("c1", "chr1");
  }
}
