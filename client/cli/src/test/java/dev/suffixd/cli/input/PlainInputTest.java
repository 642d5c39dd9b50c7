package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.input.file.Compression;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainInputTest extends InputFixture {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 255, 256, 257, 65_536, 200_001})
  void aFileIsReadByteForByte(int length) throws IOException {
    byte[] bytes = new byte[length];
    new Random(length).nextBytes(bytes);
    Path file = write("d/a", bytes);
    pipe(bytes);
    for (String path : List.of("d/a", "d", "-")) {
      assertThat(read(path)).singleElement().extracting(Read::bytes).isEqualTo(bytes);
      assertThat(inputs.bytesRead()).isEqualTo(length);
    }
    assertThat(inputs.totalBytes()).isEmpty();
    assertThat(read("d").getFirst().source()).isEqualTo(file.toString());
    assertThat(inputs.totalBytes()).hasValue(length);
  }

  @Test
  void lineEndsAndAUtf8ByteOrderMarkStay() throws IOException {
    assertThat(textsOf("a", "\uFEFFok\r\né ERROR x\n"))
        .containsExactly("a=\uFEFFok\r\né ERROR x\n");
  }

  @Test
  void utf16WithAByteOrderMarkBecomesUtf8() throws IOException {
    String text = "a😀".repeat(30_000);
    write("d/be", text.getBytes(UTF_16));
    write("d/le", ("\uFEFF" + text).getBytes(UTF_16LE));
    assertThat(texts("d")).containsExactly("d/be=" + text, "d/le=" + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"fffe61", "fffe00dc6100", "fffe000061000000"})
  void otherFilesThatStartLikeUtf16StayAsTheyAre(String hex) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(hex);
    write("a", bytes);
    assertThat(read("a").getFirst().bytes()).isEqualTo(bytes);
  }

  @ParameterizedTest
  @EnumSource
  void allMembersOfAnArchiveAreReadWhateverItsName(Compression compression) throws IOException {
    byte[] archive =
        compress(compression, "one ".getBytes(UTF_8), new byte[0], "two".getBytes(UTF_8));
    write("a.txt", archive);
    pipe(archive);
    assertThat(texts("a.txt", "-")).containsExactly("a.txt=one two", "stdin=one two");
  }

  @ParameterizedTest
  @EnumSource
  void anArchiveCutAnywhereWithinAMemberIsAnError(Compression compression) throws IOException {
    byte[] text = "some text\n".repeat(20).getBytes(UTF_8);
    byte[] archive = compress(compression, text, text);
    String name = "a." + List.of("gz", "zst", "lz4", "xz", "bz2").get(compression.ordinal());
    skipBad = true;
    for (int length = 1; length < archive.length; length++) {
      if (length != archive.length / 2) {
        write(name, Arrays.copyOf(archive, length));
        assertRefused(name, name, "cut short or damaged");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChangedByteInAnArchiveIsAnError(Compression compression) throws IOException {
    byte[] text = new byte[1000];
    new Random(1).nextBytes(text);
    byte[] archive = compress(compression, text);
    archive[archive.length / 2] ^= 1;
    write("a", archive);
    assertRefused("a", "/a: ", "damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"BZh", "BZh9 is how bzip2 starts", "PAR1 is how Parquet starts"})
  void textThatStartsLikeABinaryFormatIsText(String text) throws IOException {
    assertThat(textsOf("a", text)).containsExactly("a=" + text);
  }

  @Test
  void aPlainFileLosesItsWhiteSpaceInASequenceIndex() throws IOException {
    kind = TextKind.DNA;
    format = InputFormat.PLAIN;
    assertThat(textsOf("a", "\uFEFFAC GT\r\nNN\n")).containsExactly("a=ACGTNN");
    write("b", "ACGT\nAC,GT");
    assertRefused("b", "b:2: ','", "--alphabet bytes");
    skipBad = true;
    assertThat(names("a", "b")).containsExactly("a");
    assertThat(inputs.sourcesWithSkips()).containsExactly(folder + "/b");
  }

  @Test
  void eachRunOnStandardInputIsANewSourceUnlessOneIsGiven() throws IOException {
    assertThat(read("-").getFirst().source()).isNotEqualTo(read("-").getFirst().source());
    source = "mail";
    assertThat(read("-").getFirst()).extracting(Read::name, Read::source).containsOnly("mail");
  }

  @Test
  void standardInputGivenTwiceIsReadOnce() throws IOException {
    pipe("text".getBytes(UTF_8));
    assertThat(texts("-", "-")).containsExactly("stdin=text");
  }

  @Test
  void aNamedPipeIsReadWhenGivenAndLeftOutOfAFolder() throws Exception {
    write("d/a", "a");
    run("mkfifo", "d/pipe");
    assertThat(names("d")).containsExactly("d/a");
    assertThat(notes()).contains("1 special file");
    CompletableFuture<Path> writer = new CompletableFuture<>();
    Thread.startVirtualThread(() -> {
      try {
        writer.complete(write("d/pipe", gzip(">x\nACGT\n")));
      } catch (IOException e) {
        writer.completeExceptionally(e);
      }
    });
    assertThat(texts("d/pipe")).containsExactly("x=ACGT");
    writer.get();
  }

  @Test
  void aMissingOrVanishedFileIsNamed() throws IOException {
    assertRefused("no\nsuch", "no\\x0Asuch: no such file");
    Path file = write("d/a", "a");
    try (Inputs planned = plan("d")) {
      Files.delete(file);
      assertThatThrownBy(() -> planned.read(_ -> {})).hasMessageContaining("d/a: no such file");
    }
  }

  @Test
  void aSinksFailureIsPassedOnUnchanged() throws IOException {
    write("a.gz", gzip("text"));
    IOException failure = new IOException("the server is gone");
    try (Inputs planned = plan("a.gz")) {
      assertThatThrownBy(() ->
              planned.read(_ -> {
                throw failure;
              }))
          .isSameAs(failure);
    }
  }

  @Test
  void namesHaveNoDotPartsOrDoubledSlashes() {
    assertThat(Names.join(Names.given(Path.of(".")), "a")).isEqualTo("a");
    assertThat(Names.join(Names.given(Path.of("./x//y/")), "a")).isEqualTo("x/y/a");
    assertThat(Names.join(Names.given(Path.of("../x")), "a")).isEqualTo("../x/a");
    assertThat(Names.join(Names.given(Path.of("/")), "a")).isEqualTo("/a");
  }

  @Test
  void optionValuesAreParsedOrRefusedWithTheChoices() {
    assertThat(InputFormat.parse("jsonl")).isEqualTo(InputFormat.JSON);
    assertThat(Naming.parse("file:id")).isEqualTo(Naming.FILE_ID);
    assertThatThrownBy(() -> InputFormat.parse("source")).hasMessageContaining("unknown format");
    assertThatThrownBy(() -> InputFormat.parse("xml")).hasMessageContainingAll("csv", "fastq");
    assertThatThrownBy(() -> Naming.parse("row")).hasMessageContainingAll("row", "file:line");
  }
}
