package dev.suffixd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Remedies for input that is too much for a heap of 64 MiB, or for the temporary folder. */
@Tag("slow")
class LimitRemediesIT {
  private static final String MORE_MEMORY = "SUFFIXD_JAVA_OPTS=-Xmx16g";

  @TempDir Path folder;
  @AutoClose Shell shell;

  @BeforeEach
  void link() throws IOException {
    shell = Shell.withCommand(folder, "-Xmx64m -XX:+UseSerialGC");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private String count(String index, String pattern) throws Exception {
    return shell.run("./sx count " + index + " " + pattern).ok().strip();
  }

  @Test
  void aLargeRecordIsSplitOrGetsMoreMemory() throws Exception {
    String half = "otter" + " ".repeat(2 << 20);
    write("a.jsonl", "{\"text\":\"" + half + half + "\"}\n");
    assertThat(shell.run("./sx add whole a.jsonl").error()).contains("split it", MORE_MEMORY);
    shell.run(MORE_MEMORY + " ./sx add whole a.jsonl").ok();
    assertThat(count("whole", "otter")).isEqualTo("2");

    write("a.jsonl", ("{\"text\":\"" + half + "\"}\n").repeat(2));
    shell.run("./sx add split a.jsonl").ok();
    assertThat(count("split", "otter")).isEqualTo("2");
  }

  @Test
  void aLargeXzDictionaryGetsMoreMemory() throws Exception {
    LZMA2Options options = new LZMA2Options(0);
    options.setDictSize(48 << 20);
    try (OutputStream out =
        new XZOutputStream(Files.newOutputStream(folder.resolve("a.xz")), options)) {
      out.write("otter".getBytes(UTF_8));
    }
    assertThat(shell.run("./sx add docs a.xz").error()).contains("xz dictionary", MORE_MEMORY);
    shell.run(MORE_MEMORY + " ./sx add docs a.xz").ok();
    assertThat(count("docs", "otter")).isEqualTo("1");
  }

  @Test
  void largeParquetPagesAreWrittenSmallerOrGetMoreMemory() throws Exception {
    String add = "./sx add %s remedies/%s-pages.parquet --drop-field padding";
    Cases.copy("remedies", folder);
    assertThat(shell.run(add.formatted("docs", "large")).error())
        .contains("write it with smaller pages", MORE_MEMORY);
    shell.run(MORE_MEMORY + " " + add.formatted("large", "large")).ok();
    shell.run(add.formatted("small", "small")).ok();
    assertThat(count("large", "otter")).isEqualTo("1000");
    assertThat(count("small", "otter")).isEqualTo("1000");
  }

  @Test
  void manyPatternsAreSplitOrGetMoreMemory() throws Exception {
    write("a.txt", "otter");
    shell.run("./sx add docs a.txt").ok();
    write("p.txt", ("x".repeat(999) + "\n").repeat(17_000) + "otter\n");
    assertThat(shell.run("./sx count docs -f p.txt").error())
        .contains("split the file", MORE_MEMORY);
    String whole = shell.run(MORE_MEMORY + " ./sx count docs -f p.txt").ok();
    assertThat(whole.lines()).hasSize(17_001).last().asString().contains("1");
    String parts =
        "sed -n '1,9000p' p.txt | ./sx count docs -f -; sed '1,9000d' p.txt | ./sx count docs -f -";
    assertThat(shell.run(parts).ok().equals(whole)).as("the parts give the same lines").isTrue();
  }

  @Test
  void aLongPatternIsCutOrMatched() throws Exception {
    String text = "The otters of the river swim upstream at dawn, and sleep at noon on the bank.";
    write("a.txt", text);
    shell.run("./sx add docs a.txt").ok();
    write("p.txt", text + "x".repeat(4 << 20));
    assertThat(shell.run("./sx count docs -f p.txt").error())
        .contains("search for a part of it, or use 'suffixd match'");
    assertThat(count("docs", "\"$(head -c 50 p.txt)\"")).isEqualTo("1");
    assertThat(shell.run("./sx match docs p.txt").ok()).contains("p.txt\t0\t77\t1");
  }

  @Test
  void aMissingTemporaryFolderIsMade() throws Exception {
    Cases.copy("remedies/rows.orc.parquet", folder);
    String add = "cat remedies/* | SUFFIXD_JAVA_OPTS=-Djava.io.tmpdir=$PWD/scratch ./sx add docs -";
    assertThat(shell.run(add).error()).contains("make room in", "scratch");
    shell.run("mkdir scratch; " + add).ok();
    assertThat(count("docs", "Bees")).isEqualTo("1");
  }
}
