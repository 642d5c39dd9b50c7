package dev.suffixd.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.patterns.Queries;
import dev.suffixd.cli.input.tokens.PackedIdsTest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files from other programs, which {@code src/test/python/write_cases.py} had them write. */
class WrittenFilesTest extends InputFixture {
  private static final List<String> DOCS =
      List.of(
          "a=The café serves \"otter\" soup,\nhot;\tor cold. {\"id\":\"a\",\"lang\":\"fr\"}",
          "b=Bees {\"id\":\"b\",\"lang\":\"en\"}",
          "c=\"Quoted\" start {\"id\":\"c\",\"lang\":\"en\"}");

  private List<String> described(String path) throws IOException {
    return read(path).stream().map(d -> d.name() + "=" + d.text() + " " + d.metadata()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pyarrow.parquet",
        "pyarrow.csv",
        "pyarrow-uncompressed.feather",
        "pyarrow-lz4.feather",
        "pyarrow-zstd.feather",
        "pyarrow.arrows",
        "duckdb.parquet",
        "duckdb.csv",
        "duckdb.tsv",
        "polars.parquet",
        "polars.csv",
        "polars.arrow",
        "polars-lz4.arrow",
        "polars-zstd.arrows",
        "pandas.tsv",
        "datasets.parquet",
        "datasets.csv",
        "gnumeric.csv",
        "gnumeric-semicolon.csv",
        "gnumeric-utf16.tsv"
      })
  void aTableGivesTheSameDocumentsAsAFileCompressedOrPiped(String name) throws IOException {
    String path = "written/docs/" + name;
    copyCase(path);
    byte[] bytes = Files.readAllBytes(folder.resolve(path));
    write(name + ".zst", compress(Compression.ZSTD, bytes));
    pipe(bytes);
    assertThat(described(path)).isEqualTo(DOCS);
    assertThat(described(name + ".zst")).isEqualTo(DOCS);
    assertThat(described("-")).isEqualTo(DOCS);
  }

  @Test
  void aFolderThatDatasetsSavedGivesItsRows() throws IOException {
    copyCase("written/docs/datasets");
    assertThat(described("written/docs/datasets")).isEqualTo(DOCS);
  }

  @Test
  void aTokenizedDataSetGivesItsIdsWithoutPadding() throws IOException {
    copyCase("written/ids");
    copyCase("written/ids.csv");
    assertThat(read("written/ids")).extracting(PackedIdsTest::ids).containsExactly("5 6", "7 8 9");
    assertRefused("written/ids.csv", "use an index with the alphabet tokens");
    kind = TextKind.TOKENS;
    assertThat(read("written/ids.csv"))
        .extracting(PackedIdsTest::ids)
        .containsExactly("5 6", "7 8 9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"written/types.parquet", "written/types.arrow"})
  void parquetAndArrowGiveEveryTypeAlike(String path) throws IOException {
    copyCase(path);
    List<Read> rows = read(path);
    assertThat(rows).extracting(Read::text).containsExactly("t", "");
    assertThat(rows.getFirst().metadata())
        .isEqualTo(
            """
            {"u8":200,"u32":4294967295,"u64":18446744073709551615,"i16":-3,"half":1.5,\
            "single":0.1,"double":"Infinity","ok":true,"price":-1.10,\
            "wide":1111111111111111111111111111111111111111,"day":"2020-01-02",\
            "day64":"2020-01-02","clock":"01:02:00","nanos":"00:00:00.000000001",\
            "at":"2020-01-02T12:00:00Z","local":"1969-12-31T23:59:59.999999999",\
            "raw":{"base64":"/wA="},"uuid":"00000000-0000-0000-0000-000000000001",\
            "json":"{\\"a\\":1}","lang":"en","points":[{"x":1,"tags":["p",null]},null],\
            "point":{"x":null,"tags":[]},"grid":[[1,2],[],null],"map":{"7":"v","8":null},\
            "nothing":null}\
            """);
    assertThat(rows.getLast().metadata()).matches("\\{(\"\\w+\":null,?){25}}");
  }

  @ParameterizedTest
  @ValueSource(strings = {"written/samtools.fq.gz", "written/bgzip.fa.gz"})
  void readsFromSamtoolsGoIn(String path) throws IOException {
    copyCase(path);
    assertThat(texts(path)).containsExactly("r1=ACGT", "r2=GGCA");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a.parquet",
        "a.arrow",
        "a.npy",
        "a.csv",
        "a.json",
        "a.jsonl.gz",
        "a.fa",
        "a.xlsx"
      })
  void aGitLfsPointerIsNamed(String name) throws IOException {
    write(name, "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n");
    assertRefused(name, name, "Git LFS pointer", "git lfs pull");
    assertThatThrownBy(() -> Queries.read(folder + "/" + name, stdin, TextKind.BYTES))
        .hasMessageContaining("git lfs pull");
    format = InputFormat.PARQUET;
    assertRefused(name, name, "Git LFS pointer", "git lfs pull");
  }
}
