package dev.suffixd.cli.input.table.arrow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.report.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrowInputTest extends InputFixture {
  /** Copies a case to a.arrow. */
  private byte[] load(String name) throws IOException {
    copyCase("written/" + name);
    byte[] bytes = Files.readAllBytes(folder.resolve("written/" + name));
    write("a.arrow", bytes);
    return bytes;
  }

  @Test
  void aSavedDataSetGivesItsRows() throws IOException {
    copyCase("data/hf_disk");
    assertThat(texts("data/hf_disk")).hasSize(3).filteredOn(t -> t.contains("café")).hasSize(1);
  }

  @Test
  void typesThatParquetLacksBecomeJson() throws IOException {
    load("only-arrow.arrows");
    assertThat(read("a.arrow"))
        .extracting(d -> d.text() + d.metadata())
        .containsExactly(
            """
            short{"span":"PT1.5S","interval":"P1Y2M3DT1S","pair":[1,2],"view":[1],\
            "sparse":"p","dense":"q","runs":"same","flag":true}\
            """,
            """
            longer than twelve{"span":"PT0S","interval":"PT0S","pair":[3,4],"view":[2,3],\
            "sparse":2,"dense":1,"runs":"same","flag":false}\
            """);
  }

  @Test
  void aStreamMayExtendAndReplaceItsDictionary() throws IOException {
    load("dictionaries.arrows");
    assertThat(read("a.arrow")).extracting(Read::text).containsExactly("x", "y", "z");
  }

  @Test
  void largeCompressedBatchesGiveAllTheirRows() throws IOException {
    load("many.feather");
    assertThat(texts("a.arrow"))
        .isEqualTo(
            IntStream.range(0, 3000)
                .mapToObj(i -> "a.arrow:" + (i + 1) + "=" + "t".repeat(i % 7 == 0 ? 0 : i % 40))
                .toList());
  }

  @Test
  void joinedStreamsAreAllRead() throws IOException {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.write(load("docs/pyarrow.arrows"));
    both.write(load("dictionaries.arrows"));
    pipe(both.toByteArray());
    assertThat(read("-")).hasSize(6).last().extracting(Read::text).isEqualTo("z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"docs/pyarrow.arrows", "docs/pyarrow-zstd.feather"})
  void aCutFileIsAnErrorEvenBetweenBatches(String name) throws IOException {
    byte[] whole = load(name);
    skipBad = true;
    for (int length = 8; length < whole.length; length += 8) {
      write("a.arrow", Arrays.copyOf(whole, length));
      assertRefused("a.arrow", "a.arrow: ", "cut short");
    }
  }

  @Test
  void anotherFileWithTheNameIsRefusedUnlessItIsAskedForAsPlain() throws IOException {
    write("a.arrow", "-->");
    assertRefused("a.arrow", "not an Arrow file", "--format plain");
    format = InputFormat.PLAIN;
    assertThat(texts("a.arrow")).containsExactly("a.arrow=-->");
  }

  @ParameterizedTest
  @ValueSource(strings = {"only-arrow.arrows", "docs/polars-lz4.arrow"})
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  @Tag("slow")
  void aChangedByteNeverHangsOrEscapesAsAnotherException(String name) throws IOException {
    byte[] whole = load(name);
    int refused = 0;
    for (int at = 0; at < whole.length; at++) {
      byte[] damaged = whole.clone();
      damaged[at] += 0x70;
      write("a.arrow", damaged);
      try {
        read("a.arrow");
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("a.arrow").hasMessageNotContaining("do not fit");
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
