package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.tokens.PackedIdsTest;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads 300 MB in a JVM of its own, which has a heap of 64 MiB. */
@Tag("slow")
class ReaderMemoryTest extends InputFixture {
  private static final int BYTES = 300_000_000;

  /** Prints how many documents and bytes a file gives. */
  static final class Counter {
    public static void main(String[] paths) throws IOException {
      long[] totals = new long[2];
      InputOptions options = InputOptions.of(null, RecordOptions.DEFAULT, null);
      try (Inputs inputs =
          Inputs.plan(List.of(paths), options, InputStream.nullInputStream(), Map.of())) {
        inputs.read(document -> {
          totals[0]++;
          totals[1] += document.content().transferTo(OutputStream.nullOutputStream());
        });
      }
      System.out.print(totals[0] + " " + totals[1]);
    }

    private Counter() {}
  }

  private void assertGives(String name, long documents, long bytes) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx64m",
                "-XX:ActiveProcessorCount=2",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Counter.class.getName(),
                folder.resolve(name).toString())
            .redirectErrorStream(true)
            .start();
    assertThat(process.getInputStream()).hasContent(documents + " " + bytes);
    assertThat(process.waitFor()).isZero();
  }

  /** Writes a header and then zeros, which take no room. */
  private void writeSparse(String name, byte[] header) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(write(name, header).toFile(), "rw")) {
      file.setLength(header.length + BYTES);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"written/large.arrow", "written/large.parquet"})
  void aTableOfOneBatchStreams(String name) throws Exception {
    copyCase(name);
    assertGives(name, 3000, BYTES);
  }

  @Test
  void csvInLz4FramesStreams() throws Exception {
    String rows = ("1,\"" + "a".repeat(999) + "\n\"\n").repeat(1000);
    byte[] member = compress(Compression.LZ4, rows.getBytes(ISO_8859_1));
    try (OutputStream out = Files.newOutputStream(folder.resolve("a.csv"))) {
      out.write(compress(Compression.LZ4, "n,text\n".getBytes(ISO_8859_1)));
      for (int i = 0; i < 300; i++) {
        out.write(member);
      }
    }
    assertGives("a.csv", 300_000, BYTES);
  }

  /** Writes a unit with 1,000 bytes of text so often that they add up. Its # is its number. */
  private void writeRepeated(String name, String before, String unit, String after)
      throws IOException {
    try (Writer out = Files.newBufferedWriter(folder.resolve(name), ISO_8859_1)) {
      out.write(before);
      for (int i = 0; i < BYTES / 1000; i++) {
        out.write(unit.replace("#", Integer.toString(i)));
      }
      out.write(after);
    }
  }

  static Stream<Arguments> textFormats() {
    String bases = "GATTACAGGC".repeat(100);
    String wrapped = ("GATTACAGGC".repeat(5) + "\n").repeat(20);
    String blocks = ("     " + "gattacaggc ".repeat(5) + "\n").repeat(20);
    String json = "{\"id\":#,\"text\":\"" + bases + "\"}";
    String embl = "ID   X%s; SV 1; linear; DNA; STD; PLN; %d BP.\nSQ   Sequence\n";
    String genbank = "LOCUS       X%s %d bp DNA\nORIGIN\n";
    String gff = "##gff-version 3\nc\tx\tCDS\t1\t9\t.\t+\t0\tID=a\n##FASTA\n";
    int many = BYTES / 1000;
    return Stream.of(
        arguments("a.jsonl", many, "", json + "\n", ""),
        arguments("one-line.json", many + 1, "[", json + ",", "{\"text\":\"\"}]"),
        arguments("many.fa", many, "", ">r#\n" + wrapped, ""),
        arguments("one.fa", 1, ">r\n", wrapped, ""),
        arguments("one-line.fa", 1, ">r\n", bases, ""),
        arguments("a.fq", many, "", "@r#\n" + bases + "\n+\n" + "I".repeat(1000) + "\n", ""),
        arguments("many.embl", many, "", embl.formatted("#", 1000) + blocks + "//\n", ""),
        arguments("one.embl", 1, embl.formatted("1", BYTES), blocks, "//\n"),
        arguments("many.gbk", many, "", genbank.formatted("#", 1000) + blocks + "//\n", ""),
        arguments("one.gbk", 1, genbank.formatted("1", BYTES), blocks, "//\n"),
        arguments("many.gff", many, gff, ">r#\n" + wrapped, ""),
        arguments("one.gff", 1, gff + ">r\n", wrapped, ""));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("textFormats")
  void aTextFormatStreams(String name, int documents, String before, String unit, String after)
      throws Exception {
    writeRepeated(name, before, unit, after);
    assertGives(name, documents, BYTES);
  }

  @Test
  void featuresBeforeASequenceStream() throws Exception {
    String note = "n".repeat(1000) + "\n";
    writeRepeated(
        "a.gff", "##gff-version 3\n", "c\tx\tCDS\t1\t4\t.\t+\t0\tID=#" + note, "##FASTA\n>c\nACGT");
    assertGives("a.gff", 1, 4);
    writeRepeated(
        "a.embl",
        "ID   X1; SV 1; linear; DNA; STD; PLN; 4 BP.\n",
        "FT   CDS             1..4\nFT                   /note=" + note,
        "SQ   Sequence\n     acgt\n//\n");
    assertGives("a.embl", 1, 4);
  }

  @ParameterizedTest
  @CsvSource({"'75000000,', false, 1", "'75000, 1000', false, 75000", "'75000, 1000', true, 75000"})
  void anArrayStreams(String shape, boolean fortran, int documents) throws Exception {
    writeSparse("a.npy", PackedIdsTest.npy("<u4", fortran, shape, new byte[0]));
    assertGives("a.npy", documents, BYTES);
  }

  @Test
  void aMegatronPairStreams() throws Exception {
    long[] lengths = new long[3_000_000];
    Arrays.fill(lengths, 25);
    writeSparse("a.bin", new byte[0]);
    write("a.idx", PackedIdsTest.index(4, 4, lengths, 0, 1, lengths.length));
    assertGives("a.bin", 2, BYTES);
  }
}
