package dev.suffixd.cli.input.table.parquet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.report.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fixtures were written by pyarrow. */
class ParquetInputTest extends InputFixture {
  private List<Read> readFixture(String name) throws IOException {
    write("a", fixture(name));
    return read("a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "snappy", "zstd", "gzip", "lz4", "brotli"})
  void everyCodecGivesTheRowsOfAllGroups(String codec) throws IOException {
    assertThat(readFixture(codec))
        .extracting(d -> d.name() + "=" + d.text() + " " + d.metadata())
        .containsExactly(
            "a=one {\"id\":\"a\",\"n\":1}",
            "b=twö {\"id\":\"b\",\"n\":2}",
            "a:3=three {\"id\":null,\"n\":3}",
            "d= {\"id\":\"d\",\"n\":null}",
            "e=one {\"id\":\"e\",\"n\":5}");
  }

  @Test
  void columnsOfEveryTypeBecomeJson() throws IOException {
    List<Read> rows = readFixture("types");
    assertThat(rows).extracting(Read::name).containsExactly("7", "18446744073709551615");
    assertThat(rows).extracting(Read::text).containsExactly("first", "second");
    assertThat(rows)
        .extracting(Read::metadata)
        .containsExactly(
            """
            {"id":7,"who":{"name":"x\\"y","size":{"w":200}},"tags":["p",null],\
            "parts":[{"k":[1,2]}],"map":{"k":4000000000},"at":"2020-01-02T03:04:05Z",\
            "local":"2020-01-02T03:04:00","day":"2020-01-02","price":1.10,"score":0.1,\
            "ok":true,"raw":{"base64":"/wA="},"nothing":null,"lang":"en"}\
            """,
            """
            {"id":18446744073709551615,"who":null,"tags":[],"parts":null,"map":{},"at":null,\
            "local":null,"day":null,"price":null,"score":"NaN","ok":false,"raw":"hi",\
            "nothing":null,"lang":"en"}\
            """);
    assertThat(readFixture("int96").getFirst().metadata())
        .isEqualTo("{\"at\":\"2020-01-02T03:04:05Z\"}");
  }

  @Test
  void aColumnMayShareItsNameWithTheFieldOfAStruct() throws IOException {
    copyCase("written/same-leaf.parquet");
    assertThat(read("written/same-leaf.parquet"))
        .extracting(d -> d.text() + d.metadata())
        .containsExactly("outer{\"id\":\"a\",\"m\":{\"text\":\"inner\",\"n\":1},\"n\":2}");
  }

  @Test
  void anIntervalIsAnIsoDuration() throws IOException {
    copyCase("written/interval.parquet");
    assertThat(read("written/interval.parquet").getFirst().metadata())
        .isEqualTo("{\"span\":\"P1Y2M3DT4.5S\",\"spans\":[\"PT0S\"],\"by_list\":{\"[1]\":2}}");
  }

  @Test
  void listsMayHaveTheOlderLayouts() throws IOException {
    copyCase("written/old-lists.parquet");
    assertThat(read("written/old-lists.parquet"))
        .extracting(Read::metadata)
        .containsExactly("{\"avro\":[1,2],\"bare\":[]}", "{\"avro\":null,\"bare\":[3]}");
  }

  @Test
  void columnsMayHaveDotsInTheirNames() throws IOException {
    assertThat(readFixture("dotted"))
        .extracting(d -> d.text() + d.metadata())
        .containsExactly("x{\"a.b\":1,\"c.d\":\"p\"}", "y{\"a.b\":2,\"c.d\":null}");
  }

  @Test
  void columnsStayInStepOverManyBatches() throws IOException {
    write("a", fixture("many"));
    assertThat(texts("a"))
        .isEqualTo(
            IntStream.range(0, 3000)
                .mapToObj(i -> i + "=" + (i % 7 == 0 ? "" : "t" + i % 5))
                .toList());
    assertThat(readFixture("empty")).isEmpty();
  }

  @Test
  void aPipeOrACompressedFileIsReadToo() throws IOException {
    pipe(fixture("snappy"));
    write("a.parquet.gz", compress(Compression.GZIP, fixture("snappy")));
    assertThat(texts("-")).hasSize(5).endsWith("e=one");
    assertThat(texts("a.parquet.gz")).hasSize(5).endsWith("e=one");
  }

  @Test
  void aTextColumnThatWillNotDoIsExplained() throws IOException {

    write("a", fixture("snappy"));
    textField = "body";
    assertRefused("a", "'body'", "id, text, n", "--text-field");
    write("a", fixture("types"));
    textField = "who";
    assertRefused("a", "'who' is not a string");
  }

  @Test
  void aCutFileIsAnErrorThatNamesIt() throws IOException {
    byte[] whole = fixture("snappy");
    for (int length = 1; length < whole.length; length += 13) {
      write("a.parquet", Arrays.copyOf(whole, length));
      assertRefused("a.parquet", "a.parquet: ", "Parquet");
    }
  }

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @Tag("slow")
  void aChangedByteNeverHangsOrEscapesAsAnotherException() throws IOException {
    byte[] whole = fixture("lz4");
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] += 16;
      write("a.parquet", damaged);
      try {
        read("a.parquet");
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("a.parquet");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
