package dev.suffixd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Small gzip files with records that are larger than the command's heap of 256 MiB. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HugeRecordsIT {
  private static final String GOOD = "{\"text\":\"needle\"}\n";

  @TempDir Path folder;
  @AutoClose Shell shell;

  @BeforeEach
  void link() throws IOException {
    shell = Shell.withCommand(folder, "-Xmx256m -XX:+UseSerialGC");
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  /** Writes so many MiB of a repeated string between two others. */
  private void write(String name, String before, String unit, int mebibytes, String after)
      throws IOException {
    byte[] member = gzip(unit.repeat((1 << 20) / unit.length()));
    try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
      out.write(gzip(before));
      for (int i = 0; i < mebibytes; i++) {
        out.write(member);
      }
      out.write(gzip(after));
    }
  }

  @Test
  void aStringOfThreeGibibytesIsRefusedByTheLimitWithItsLine() throws Exception {
    write("a.jsonl.gz", GOOD + "{\"text\":\"", "a", 3 << 10, "\"}\n" + GOOD);
    assertThat(shell.run("./sx add docs a.jsonl.gz").error())
        .contains("a.jsonl.gz:2: the record is larger than the limit of 15 MiB", "--skip-bad");
  }

  @Test
  @Tag("slow")
  void skipBadPassesOverAStringOfThreeGibibytes() throws Exception {
    write("a.jsonl.gz", GOOD + "{\"text\":\"", "a", 3 << 10, "\"}\n" + GOOD);
    Outcome added = shell.run("./sx add docs a.jsonl.gz --skip-bad");
    assertThat(added.ok()).isEqualTo("docs@1: 2 documents added, 1 skipped\n");
    assertThat(added.err()).contains("a.jsonl.gz:2: the record is larger than the limit");
  }

  @Test
  @Tag("slow")
  void aRecordJustWithinTheLimitGoesInOrIsRefusedByAnother() throws Exception {
    write("text.jsonl.gz", "{\"text\":\"€", "a", 14, "\"}\n");
    write("content.jsonl.gz", "{\"content\":\"€", "\1", 14, "\"}\n");
    write("bytes.jsonl.gz", "{\"text\":{\"base64\":\"", "YWFh", 14, "\"}}\n");
    write("object.jsonl.gz", "{\"text\":{\"base64\":\"€", "\1", 14, "\"}}\n");
    write("value.jsonl.gz", "{\"text\":\"a\",\"k\":\"€", "\1", 14, "\"}\n");
    write("list.jsonl.gz", "{\"text\":\"a\",\"k\":[", "1,", 14, "1]}\n");
    write("key.jsonl.gz", "{\"text\":\"a\",\"€", "k", 14, "\":1}\n");
    write("number.jsonl.gz", "{\"text\":\"a\",\"k\":", "1", 14, ".5}\n");
    write("id.jsonl.gz", "{\"text\":\"a\",\"id\":\"€", "i", 14, "\"}\n");

    assertThat(shell.run("./sx add docs *.gz --format jsonl --skip-bad").ok())
        .isEqualTo("docs@1: 3 documents added, 6 skipped\n");
  }

  @Test
  @Tag("slow")
  void tokensPatternsAndQueriesAreHeldToTheLimit() throws Exception {
    write("many.jsonl.gz", "{\"tokens\":[", "1,", 14, "1]}\n");
    write("most.jsonl.gz", "{\"tokens\":[", "1,", 7, "1]}\n");
    write("number.jsonl.gz", "{\"tokens\":[", "1", 14, "]}\n");
    write("plain.txt.gz", "", "1,", 300, "1\n");
    assertThat(shell.run("./sx add ids *.gz --alphabet tokens --layout fast --skip-bad").ok())
        .isEqualTo("ids@1: 1 document added, 3 skipped\n");
    assertThat(shell.run("./sx match ids plain.txt.gz").error())
        .contains("plain.txt.gz:1:", "limit of 15 MiB");

    write("lines.txt.gz", "", "1\n", 300, "");
    assertThat(shell.run("./sx count ids -f lines.txt.gz").error())
        .containsPattern("lines.txt.gz:\\d+: the patterns up to here fill the limit");
  }

  /** Each file has three rows in zstd pages of their own, and the second has one huge value. */
  @Test
  @Tag("slow")
  void aHugeParquetValueIsRefusedWithItsRow() throws Exception {
    for (String name : List.of("text-400M.parquet", "metadata-40M.parquet")) {
      try (InputStream in = getClass().getResourceAsStream("/huge/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
    assertThat(shell.run("./sx add docs text-400M.parquet").error())
        .containsPattern("text-400M.parquet:[12]: .* do not fit in Java's heap");
    assertThat(shell.run("./sx add docs metadata-40M.parquet --skip-bad").err())
        .contains("metadata-40M.parquet:2: the record is larger than the limit");
  }
}
