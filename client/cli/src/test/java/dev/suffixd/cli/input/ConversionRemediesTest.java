package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.Cases;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.patterns.Queries;
import dev.suffixd.cli.input.tokens.PackedIdsTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Remedies that take another program. The light ones run here. The others ran in {@code
 * src/test/python/write_remedies.py}, which kept the refused file and the result.
 */
class ConversionRemediesTest extends InputFixture {
  private static final List<String> ROWS = List.of("a=The \"café\",\nhot", "b=Bees");

  private String given(String name) throws IOException {
    copyCase("remedies/" + name);
    return "remedies/" + name;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rows.orc       | write its rows as Parquet, JSON Lines or CSV | rows.orc.parquet
          rows.feather   | write its rows as Parquet, JSON Lines or CSV | rows.feather.parquet
          rows.duckdb.gz | write its rows as Parquet, JSON Lines or CSV | rows.duckdb.parquet
          rows.avro      | write its rows as Parquet, JSON Lines or CSV | rows.avro.jsonl
          rows.pkl       | write its rows as Parquet, JSON Lines or CSV | rows.pkl.jsonl
          rows.tfrecord  | write its rows as Parquet, JSON Lines or CSV | rows.tfrecord.jsonl
          rows.h5        | write its rows as Parquet, JSON Lines or CSV | rows.h5.csv
          rows.xlsx      | save it as CSV in UTF-8                      | rows.xlsx.csv
          rows.xls       | save it as CSV in UTF-8                      | rows.xls.csv
          rows.ods       | save it as CSV in UTF-8                      | rows.ods.csv
          columns.json   | give to_json orient='records'                | records.json
          delta          | write its current rows to Parquet or JSON    | delta.parquet
          delta          | write its current rows to Parquet or JSON    | delta.jsonl
          """)
  void aTableIsWrittenAnew(String refused, String remedy, String result) throws IOException {
    assertRefused(given(refused), remedy);
    assertThat(texts(given(result))).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @ValueSource(strings = {".hoodie/hoodie.properties", "metadata/v1.metadata.json"})
  void theRowsOfAHudiOrIcebergTableGoInFromAnotherFolder(String log) throws IOException {
    byte[] rows = Files.readAllBytes(folder.resolve(given("delta.parquet")));
    write("table/" + log, "{}");
    write("table/data/a.parquet", rows);
    assertRefused("table", "write its current rows to Parquet");
    write("current/a.parquet", rows);
    assertThat(texts("current")).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({"-csv -header, rows.csv", "-json, rows.json"})
  void theRowsOfAnSqliteDatabaseAreExported(String options, String result) throws Exception {
    write(
        "fill.sql",
        "CREATE TABLE t(id, text); INSERT INTO t VALUES ('a', 'The \"café\",\n"
            + "hot'), ('b', 'Bees');");
    shell("sqlite3 a.db < fill.sql", "sqlite3");
    assertRefused("a.db", "an SQLite database", "write its rows as Parquet, JSON Lines or CSV");
    shell("sqlite3 " + options + " a.db 'SELECT * FROM t' > " + result, "sqlite3");
    assertThat(texts(result)).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          train-uint16.bin | numpy.memmap(OLD, DTYPE | train-uint16.bin.npy | 1 2 3 4 5 50279
          train-uint32.bin | numpy.memmap(OLD, DTYPE | train-uint32.bin.npy | 1 2 3 4 5 50279
          floats.npy  | save the ids as integers      | integers.npy  | 1 2 3, 4 5 50279
          objects.npy | write its lists as JSON Lines | objects.jsonl | 1, 2 3
          cube.npy    | to one, for one document      | flat.npy      | 1 2 3 4 5 50279
          cube.npy    | to two, for a document a row  | square.npy    | 1 2 3, 4 5 50279
          two.npy     | each array in a file of its   | apart         | 1 2 3, 4 5 50279
          """)
  void anArrayIsSavedAnew(String refused, String remedy, String result, String ids)
      throws IOException {
    assertRefused(given(refused), remedy);
    assertThat(read(given(result))).map(PackedIdsTest::ids).containsExactly(ids.split(", "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"clustal", "stockholm", "nexus", "maf", "phylip"})
  void anAlignmentIsSavedAsFasta(String kind) throws IOException {
    assertRefused(given("aligned." + kind), "save it as FASTA");
    assertThat(texts(given("aligned." + kind + ".fa")))
        .containsExactly("a=" + Cases.MOTIF, "b=GATTACAGGCCCGTCA");
  }

  @Test
  void a2bitFileIsConvertedToFasta() throws IOException {
    assertRefused(given("genome.2bit"), "convert it to FASTA");
    assertThat(texts(given("genome.fa"))).containsExactly("a=GATTACAG");
  }

  @Test
  void aSpreadsheetOfPatternsIsSavedAsCsv() throws IOException {
    String sheet = folder.resolve(given("rows.xlsx")).toString();
    assertThatThrownBy(() -> Queries.read(sheet, stdin, TextKind.BYTES))
        .hasMessageContaining("save the patterns as CSV");
    String saved = folder.resolve(given("rows.xlsx.csv")).toString();
    assertThat(Queries.read(saved, stdin, TextKind.BYTES))
        .map(query -> query.name() + "=" + new String(query.symbols(), UTF_8))
        .isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "a.tar, tar, tar -cf, tar -xf",
    "a.tgz, tar, tar -czf, tar -xf",
    "a.zip, zip, zip -r, unzip"
  })
  void anArchiveIsUnpacked(String name, String kind, String pack, String unpack) throws Exception {
    String rows = given("rows.avro.jsonl");
    shell("%s %s remedies; rm %s".formatted(pack, name, rows), pack.split(" ")[0]);
    assertRefused(name, "a " + kind + " archive", "unpack it and add the files");
    shell(unpack + " " + name, unpack.split(" ")[0]);
    assertThat(texts("remedies")).isEqualTo(ROWS);
  }

  @Test
  void a7zArchiveIsUnpacked() throws IOException {
    Path rows = folder.resolve(given("rows.avro.jsonl"));
    Path archive = folder.resolve("a.7z");
    try (SevenZOutputFile out = new SevenZOutputFile(archive.toFile())) {
      out.putArchiveEntry(out.createArchiveEntry(rows, "rows.jsonl"));
      out.write(rows);
      out.closeArchiveEntry();
    }
    assertRefused("a.7z", "a 7z archive", "unpack it and add the files");
    try (SevenZFile in = SevenZFile.builder().setPath(archive).get()) {
      Files.copy(in.getInputStream(in.getNextEntry()), folder.resolve("rows.jsonl"));
    }
    assertThat(texts("rows.jsonl")).isEqualTo(ROWS);
  }

  @Test
  void anArchiveOfArraysIsUnpacked() throws Exception {
    assertRefused(given("ids.npz"), "unpack it and add the files");
    run("unzip", "remedies/ids.npz", "-d", "arrays");
    assertThat(read("arrays")).map(PackedIdsTest::ids).containsExactly("1 2 3", "4 5 50279");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rows.h5.csv", "records.json"})
  void latin1IsSavedAsUtf8(String name) throws Exception {
    String text = Files.readString(folder.resolve(given(name))).replace("\\u00e9", "é");
    write(name, text.getBytes(ISO_8859_1));
    assertRefused(name, "save the file as UTF-8");
    shell("iconv -f ISO-8859-1 -t UTF-8 %s > new.%1$s".formatted(name), "iconv");
    assertThat(texts("new." + name)).isEqualTo(ROWS);
  }

  @Test
  void aPdfFileIsSavedAsText() throws Exception {
    String page = HexFormat.of().formatHex("BT /F 12 Tf 9 9 Td (Otters) Tj ET".getBytes(UTF_8));
    write(
        "a.pdf",
        """
        %%PDF-1.4
        1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
        2 0 obj <</Type/Pages/Count 1/Kids[3 0 R]>> endobj
        3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R
        /Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>>> endobj
        4 0 obj <</Length %d/Filter/ASCIIHexDecode>> stream
        %s>
        endstream endobj
        trailer <</Root 1 0 R>>
        """
            .formatted(page.length() + 1, page));
    assertThat(read("a.pdf").getFirst().text()).doesNotContain("Otters");
    assertThat(notes()).contains("save them as text");
    run("pdftotext", "a.pdf");
    assertThat(read("a.txt").getFirst().text()).startsWith("Otters");
  }

  /** The clone is made as by a user who has not set up Git LFS. */
  @Test
  void filesInGitLfsAreFetched() throws Exception {
    List<String> tables =
        List.of(given("rows.orc.parquet"), given("rows.h5.csv"), given("rows.avro.jsonl"));
    String array = given("flat.npy");
    shell(
        """
        cd remedies
        git init
        git lfs install --local
        git lfs track 'rows.*' '*.npy'
        git add .
        git -c user.name=test -c user.email=test@example.org commit -m data
        cd ..
        mv remedies origin
        git clone "file://$PWD/origin" remedies
        """,
        "git",
        "git-lfs");
    String command = "git lfs install && git lfs pull";
    for (String name : tables) {
      assertRefused(name, "a Git LFS pointer", "'" + command + "'");
    }
    assertRefused(array, "a Git LFS pointer", "'" + command + "'");
    shell("mkdir -p home; cd remedies; " + command, "git", "git-lfs");
    for (String name : tables) {
      assertThat(texts(name)).isEqualTo(ROWS);
    }
    assertThat(read(array)).map(PackedIdsTest::ids).containsExactly("1 2 3 4 5 50279");
  }
}
