package dev.suffixd.cli.command.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.command.CommandFixture;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What export and duplicates --rewrite do to files. */
class OutputFilesTest extends CommandFixture {
  private static final String ENGLISH = "{\"id\":\"a\",\"lang\":\"en\",\"text\":\"one\"}\n";
  private static final String GERMAN = "{\"id\":\"b\",\"lang\":\"de\",\"text\":\"zwei\"}\n";

  private static String mode(Path file) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSourceIsNotOverwrittenUnderAnyOfItsNames(boolean served) throws IOException {
    if (served) {
      useServer();
    }
    Path source = Path.of(file("c.jsonl", ENGLISH + GERMAN));
    Path filteredOut = Path.of(file("de.jsonl", GERMAN.replace("\"b\"", "\"c\"")));
    run("add", "c", source.toString(), filteredOut.toString()).ok();

    for (Path name :
        List.of(
            source,
            filteredOut,
            Path.of("").toAbsolutePath().relativize(source),
            Files.createSymbolicLink(folder.resolve("soft"), source),
            Files.createLink(folder.resolve("hard"), source))) {
      assertThat(run("duplicates", "c", "--where", "lang=en", "--rewrite", name.toString()).error())
          .contains("is a source of the index 'c'", "--force");
      assertThat(run("export", "c", name.toString()).error()).contains("is a source", "--force");
    }
    assertThat(source).hasContent(ENGLISH + GERMAN);

    run("duplicates", "c", "--where", "lang=en", "--rewrite", source.toString(), "--force").ok();
    assertThat(source).hasContent(ENGLISH);
  }

  @Test
  void sourcesOfTheNewestVersionAndThoseKnownOnlyByNameCountToo() throws IOException {
    run("add", "c", file("first.jsonl", ENGLISH)).ok();
    String plain = file("a.txt", "text");
    String lines = file("b.jsonl", "{\"text\":\"no id\"}\n");
    run("add", "c", plain, lines, "--source", "crawl").ok();

    for (String name : List.of(plain, lines)) {
      assertThat(run("duplicates", "c@1", "--rewrite", name).error()).contains("is a source");
    }
  }

  @Test
  void rewriteReplacesOnlyRecordsOrAnEmptyFile() throws IOException {
    document("a", "text");
    try (Stream<Path> files = Files.walk(data())) {
      Path shard =
          files.filter(file -> file.toString().endsWith(".shard")).findFirst().orElseThrow();
      assertThat(run("duplicates", "docs", "--rewrite", shard.toString()).error())
          .containsAnyOf("holds no JSON Lines", "cannot write");
    }
    String thesis = file("thesis.txt", "years of work");
    assertThat(run("duplicates", "docs", "--rewrite", thesis).error()).contains("--force");
    assertThat(Path.of(thesis)).hasContent("years of work");
    run("duplicates", "docs", "--rewrite", thesis, "--force").ok();
    run("duplicates", "docs", "--rewrite", thesis).ok();
    run("duplicates", "docs", "--rewrite", file("empty", "")).ok();
    assertThat(run("count", "docs", "text").ok()).isEqualTo("1\n");
  }

  @Test
  void exportReplacesOnlyAnArchiveOrAnEmptyFile() throws IOException {
    document("a", "text");
    String thesis = file("thesis.tex", "years of work");
    assertThat(run("export", "docs", thesis).error()).contains("is no archive", "--force");
    assertThat(Path.of(thesis)).hasContent("years of work");

    run("export", "docs", thesis, "--force").ok();
    run("export", "docs", thesis).ok();
    run("export", "docs", file("empty", "")).ok();
    run("import", "copy", thesis).ok();
  }

  @Test
  void aNewFileIsPrivateAndAReplacedOneKeepsItsMode() throws IOException {
    document("a", "text");
    Path archive = folder.resolve("a.suffixd");
    Path records = folder.resolve("a.jsonl");
    for (String mode : List.of("rw-------", "rw-------", "rw-r-----", "rw-rw-rw-")) {
      for (Path file : Files.exists(archive) ? List.of(archive, records) : List.<Path>of()) {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
      }
      run("export", "docs", archive.toString()).ok();
      run("duplicates", "docs", "--rewrite", records.toString()).ok();
      assertThat(List.of(mode(archive), mode(records))).containsOnly(mode);
    }
  }

  @Test
  void aFileIsPrivateWhileItIsWrittenAndAFailureLeavesTheOldOne() throws IOException {
    Path old = Path.of(file("out/old", "old"));
    Console console =
        Console.of(
            host(OutputStream.nullOutputStream(), OutputStream.nullOutputStream()),
            ColorMode.NEVER);
    List<String> modes = new ArrayList<>();
    OutputFile.Content<Void> failing =
        out -> {
          out.write(new byte[100]);
          try (Stream<Path> files = Files.list(old.getParent())) {
            modes.add(mode(files.filter(file -> !file.equals(old)).findFirst().orElseThrow()));
          }
          throw new IOException("the disk is full");
        };

    assertThatThrownBy(() -> OutputFile.write(old.toString(), console, failing))
        .hasMessageContaining("the disk is full");

    assertThat(modes).containsExactly("rw-------");
    assertThat(old).hasContent("old");
    assertThat(old.getParent().toFile().list()).containsExactly("old");
  }
}
