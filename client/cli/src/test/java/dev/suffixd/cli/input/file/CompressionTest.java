package dev.suffixd.cli.input.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.options.Naming;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is particular to LZ4 and bgzip. {@code PlainInputTest} has what all formats share. */
class CompressionTest extends InputFixture {
  private byte[] load(String path) throws IOException {
    copyCase(path);
    return Files.readAllBytes(folder.resolve(path));
  }

  private static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "linked", "python"})
  void lz4FramesGiveTheirRecords(String writer) throws IOException {
    write("c.jsonl.lz4", load("written/lz4/" + writer + ".jsonl.lz4"));
    assertThat(read("c.jsonl.lz4"))
        .extracting(Read::text)
        .isEqualTo(IntStream.range(0, 9000).mapToObj(i -> "line " + i % 10).toList());
  }

  @ParameterizedTest
  @EnumSource(names = {"LZ4", "ZSTD"})
  void skippableFramesArePassedOver(Compression compression) throws IOException {
    byte[] skippable = HexFormat.of().parseHex("532a4d1802000000abcd");
    byte[] frame = compress(compression, "ab".getBytes(UTF_8));
    pipe(join(skippable, skippable, frame, skippable, frame, skippable));
    assertThat(texts("-")).containsExactly("stdin=abab");
  }

  @Test
  void otherFramingsOfLz4AreRefused() throws IOException {
    write("legacy", load("written/lz4/legacy.jsonl.lz4"));
    write("hadoop.lz4", HexFormat.of().parseHex("0000000300000004" + "30616263"));
    assertRefused("legacy", "legacy: not LZ4 frames", "lz4 -d");
    assertRefused("hadoop.lz4", "hadoop.lz4: not LZ4 frames", "decompress it first");
    assertThat(textsOf("hadoop", "abc")).containsExactly("hadoop=abc");
  }

  @Test
  void aBgzipFileNeedsItsEndMarker() throws IOException {
    copyCase("bio/cut.fa.gz");
    skipBad = true;
    assertRefused("bio/cut.fa.gz", "cut.fa.gz", "cut short", "end marker");
  }

  @Test
  void bgzipFilesMayBeJoinedWithEachOtherAndWithGzip() throws IOException {
    byte[] whole = load("written/bgzip.fa.gz");
    write("a.fa.gz", join(whole, whole, gzip(">r3\nAC\n")));
    names = Naming.FILE_LINE;
    assertThat(read("a.fa.gz"))
        .extracting(Read::text)
        .containsExactly("ACGT", "GGCA", "ACGT", "GGCA", "AC");
  }
}
