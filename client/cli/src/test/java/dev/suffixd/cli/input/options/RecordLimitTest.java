package dev.suffixd.cli.input.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.patterns.Queries;
import dev.suffixd.cli.input.stream.BlockStream;
import dev.suffixd.cli.input.stream.ReadAhead;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordLimitTest extends InputFixture {
  /** Gives standard input a text with so many of a byte at its {@code %}, and lines at its ~. */
  private void pipe(String text, char filler, long count) {
    String[] parts = text.replace('~', '\n').replace('\'', '"').split("%", -1);
    InputStream run =
        new BlockStream() {
          private long left = count;

          @Override
          public int readBlock(byte[] into, int offset, int length) {
            int given = (int) Math.min(left, length);
            Arrays.fill(into, offset, offset + given, (byte) filler);
            left -= given;
            return given == 0 ? -1 : given;
          }
        };
    stdin =
        new SequenceInputStream(
            Collections.enumeration(
                List.of(
                    new ByteArrayInputStream(parts[0].getBytes(UTF_8)),
                    run,
                    new ByteArrayInputStream(parts[1].getBytes(UTF_8)))));
  }

  private void assertRefusedAndSkipped(
      String text, char filler, long count, String refusal, String after) throws IOException {
    pipe(text, filler, count);
    assertRefused("-", refusal);
    skipBad = true;
    pipe(text, filler, count);
    assertThat(read("-"))
        .map(document -> document.origin() + "=" + document.text())
        .containsExactly("stdin:1=A", after);
    assertThat(inputs.skipNotes()).singleElement().asString().contains(refusal);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          JSON  | {'text':'A'}~{'text':'%\\'}'}~{'text':'C'}          | a | 2 | 3
          JSON  | {'text':'A'}~{'text':'%~{'text':'C'}                | a | 2 | 3
          JSON  | {'text':'A'}~{'n':%,~'text':'b'}~{'text':'C'}       | 1 | 2 | 4
          JSON  | {'text':'A'}~{'n':%~{'text':'C'}                    | 1 | 2 | 3
          JSON  | [{'text':'A'},~{'%':[{}]},~{'text':'C'}]            | k | 2 | 3
          FASTQ | @a~A~+~I~@b~%~+~III~@c~C~+~I~                       | G | 5 | 9
          FASTQ | @a~A~+~I~@b~G~+~%~@c~C~+~I~                         | I | 5 | 9
          FASTQ | @a~A~+~I~@%~G~+~I~@c~C~+~I~                         | b | 5 | 9
          """)
  void aRecordOverTheLimitIsRefusedWithItsLineAndCanBeSkipped(
      InputFormat given, String text, char filler, int line, int next) throws IOException {
    format = given;
    kind = TextKind.BYTES;
    assertRefusedAndSkipped(
        text,
        filler,
        RecordLimit.BYTES + 100_000L,
        "stdin:" + line + ": the record is larger than the limit",
        "stdin:" + next + "=C");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          FASTA | >a~A~>%~GG~TT~>c~C                                     | b | 3: the header is longer | 6
          FASTQ | @a~A~+~I~@%~G~+~I~@c~C~+~I~                            | b | 5: the header is longer | 9
          JSON  | {'text':'A'}~{'k':'%','text':'b'}~{'text':'C'}         | v | 2: the metadata is larger | 3
          JSON  | {'text':'A'}~{'%':1,'text':'b'}~{'text':'C'}           | k | 2: the metadata is larger | 3
          JSON  | {'text':'A'}~{'id':%,'text':'b'}~{'text':'C'}          | 1 | 2: the metadata is larger | 3
          JSON  | {'text':'A'}~{'content':'%','text':'b'}~{'text':'C'}   | v | 2: the metadata is larger | 3
          """)
  void hugeLabelsAreRefusedByTheirOwnLimits(
      InputFormat given, String text, char filler, String refusal, int next) throws IOException {
    format = given;
    kind = TextKind.BYTES;
    assertRefusedAndSkipped(text, filler, 2 << 20, "stdin:" + refusal, "stdin:" + next + "=C");
  }

  @Test
  void textMayBeLargerThanMetadataInEachOfItsForms() throws IOException {
    format = InputFormat.JSON;
    for (String text : List.of("{'text':'%'}", "{'content':'%'}", "{'text':{'base64':'%'}}")) {
      pipe(text, 'A', 2 << 20);
      assertThat(read("-").getFirst().bytes()).hasSize(text.contains("base64") ? 3 << 19 : 2 << 20);
    }
  }

  @Test
  void anEndlessNumberInASequenceIsNoPosition() {
    format = InputFormat.FASTA;
    kind = TextKind.DNA;
    pipe(">a~A~%", '1', Long.MAX_VALUE);
    assertRefused("-", "stdin:3: '1' cannot be in a sequence");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"a~%, 2", ">a~ACGT~>b~%, 3"})
  void anEndlessPatternIsRefusedWithItsLine(String text, int line) {
    pipe(text, 'A', Long.MAX_VALUE);
    assertThatThrownBy(() -> Queries.read("-", stdin, TextKind.BYTES))
        .hasMessageContaining("stdin:" + line + ": the pattern is larger than the limit");
  }

  @Test
  void aTemporaryCopyHasNoNameSoThatNoKillCanLeaveItBehind() throws IOException {
    byte[] secret = folder.toString().getBytes(UTF_8);
    try (FileChannel copy = ReadAhead.toFile(new ByteArrayInputStream(secret), "stdin");
        Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      assertThat(copy.size()).isEqualTo(secret.length);
      assertThat(files.filter(file -> file.toString().endsWith(".spool")))
          .noneMatch(file -> file.toFile().length() == secret.length);
    }
  }
}
