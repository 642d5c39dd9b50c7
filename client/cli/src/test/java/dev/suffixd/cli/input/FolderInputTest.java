package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FolderInputTest extends InputFixture {
  @Test
  void aSourceTreeWithBrokenFixturesGoesInAsPlainFiles() throws IOException {
    byte[] cut = Arrays.copyOf(gzip("a longer text"), 15);
    write("d/src/main.c", "int main;");
    write("d/test/bad.fa", "no header");
    write("d/test/bad.json", "{\"text\":");
    write("d/test/cut", cut);
    write("d/test/cut.gz", cut);
    write("d/test/good.fa", ">x\nacgt\n");
    write("d/test/good.gz", gzip("unpacked"));
    assertThat(read("d"))
        .extracting(Read::bytes)
        .containsExactly(
            "int main;".getBytes(UTF_8),
            "no header".getBytes(UTF_8),
            "{\"text\":".getBytes(UTF_8),
            cut,
            cut,
            ">x\nacgt\n".getBytes(UTF_8),
            "unpacked".getBytes(UTF_8));
    assertThat(inputs.kind()).isEqualTo(TextKind.BYTES);
    assertThat(notes()).contains("Reading 7 files as plain text", "1 archive byte for byte");
    assertThat(inputs.totalBytes()).hasValue(inputs.bytesRead());
  }

  @Test
  void aDamagedArchiveStopsAFolderOfArchives() throws IOException {
    write("d/log", "today");
    write("d/log.1.gz", gzip("yesterday"));
    write("d/log.2.gz", Arrays.copyOf(gzip("the day before"), 15));
    assertRefused("d", "log.2.gz", "cut short");
  }

  @Test
  void companionsDoNotMakeADamagedArchiveTolerable() throws IOException {
    write("d/README.md", "logs");
    write("d/.keep", "");
    write("d/log.1.gz", Arrays.copyOf(gzip("yesterday"), 15));
    assertRefused("d", "log.1.gz", "cut short");
    format = InputFormat.PLAIN;
    assertRefused("d", "log.1.gz", "cut short");
  }

  @Test
  void aFolderOfRecordsIsReadWithoutItsCompanions() throws IOException {
    write("d/b.fasta", ">b\nGT\n");
    write("d/sub/a.fa.gz", gzip(">a\nAC\n"));
    write("d/empty.fa", "");
    for (String name : List.of("README.md", "MD5SUMS", "b.fasta.fai", "._b.fasta", ".cache/x")) {
      write("d/" + name, "other");
    }
    assertThat(texts("d")).containsExactly("b=GT", "a=AC");
    assertThat(notes()).contains("Reading 3 files as FASTA", "Left out 5 files", "dna");
    format = InputFormat.PLAIN;
    assertThat(names("d")).hasSize(8);
  }

  @Test
  void aBrokenFileStopsAFolderOfRecords() throws IOException {
    write("d/a.fa", ">a\nAC\n");
    write("d/b.fa", "<html>");
    assertRefused("d", "b.fa:1: ");
    write("d/b.fa", Arrays.copyOf(gzip(">b\nACGT\n"), 15));
    assertRefused("d", "b.fa: ", "cut short");
  }

  @Test
  void filesWhoseNamesOrTextAreNotUtf8AreReadAndToldApart() throws Exception {
    write("d/latin", "café".getBytes(ISO_8859_1));
    write("d/caf\\xE9", "literal");
    run("sh", "-c", "for b in 351 350 '303\\251'; do printf x > d/caf$(printf \"\\\\$b\"); done");
    assertThat(names("d"))
        .containsExactly("d/caf\\x5CxE9", "d/caf\\xE8", "d/caf\\xE9", "d/café", "d/latin");
    assertThat(read("d").getLast().bytes()).isEqualTo("café".getBytes(ISO_8859_1));
  }

  @Test
  void linksVersionControlAndTheDataFolderAreLeftOut() throws IOException {
    Path file = write("d/a", "a");
    write("d/.hg/x", "x");
    leaveOut = Set.of(write("d/data/x", "x").getParent());
    Files.createSymbolicLink(folder.resolve("d/link"), file);
    Files.createSymbolicLink(folder.resolve("alias"), folder.resolve("d"));
    assertThat(names("alias")).containsExactly("alias/a");
    assertThat(notes()).contains("1 symbolic link", "1 version-control folder", "1 data folder");
    assertThat(texts("d/link")).containsExactly("d/link=a");
    assertRefused("alias/data", "data folder");
  }

  @Test
  void overlappingPathsGiveEachFileOnce() throws IOException {
    write("d/a", "a");
    write("d/sub/b", "b");
    Files.createSymbolicLink(folder.resolve("alias"), folder.resolve("d"));
    assertThat(names("d/sub//", "d", "d/sub/../a", "alias")).containsExactly("d/sub/b", "d/a");
    assertThat(notes()).contains("once");
    assertThat(inputs.roots())
        .extracting(Inputs.Root::source)
        .containsExactly(folder + "/d/sub", folder + "/d", folder + "/d/a", folder + "/alias");
  }

  @Test
  void anEmptyFolderIsRefused() {
    assertRefused("", "no file is read");
  }

  @Test
  void ignoreFilesCountOnlyInsideAWorkTree() throws IOException {
    write("d/.gitignore", "a\n");
    write("d/a", "a");
    assertThat(names("d")).containsExactly("d/.gitignore", "d/a");
    write("d/.git/HEAD", "");
    assertThat(names("d")).containsExactly("d/.gitignore");
    assertThat(notes()).contains("--no-ignore", "d/a");
    assertThat(names("d/a")).containsExactly("d/a");
    noIgnore = true;
    assertThat(names("d")).containsExactly("d/.gitignore", "d/a");
  }

  @Test
  void aLinkedWorkTreeUsesItsRepositorysExcludesAndNotTheOuterRules() throws IOException {
    write("d/.git/info/exclude", "a\n");
    write("d/.git/worktrees/w/commondir", "../..\n");
    write("d/.gitignore", "b\n");
    write("home/.config/git/ignore", "c\n");
    write("d/w/.git", "gitdir: ../.git/worktrees/w\n");
    for (String name : List.of("a", "b", "c")) {
      write("d/w/" + name, name);
    }
    assertThat(names("d/w")).containsExactly("d/w/b");
    assertThat(names("d")).containsExactly("d/.gitignore", "d/w/b");
  }

  @Test
  void whatIsIgnoredAgreesWithGit() throws Exception {
    run("git", "init", "-q", "d");
    write("home/.gitconfig", "[include]\npath = more\n");
    write("home/more", "[core]\nexcludesFile = ~/global\n");
    List<String> parts = List.of("a", "b", "x.o", "y.o", "z");
    for (String parent : List.of("", "a/", "b/", "a/a/", "a/b/", "b/a/")) {
      for (String file : parts.subList(2, 5)) {
        write("d/" + parent + file, "text");
      }
    }
    String[] rules = "*.o /z z a/ b /a/z a/* **/a/z b/** [xz]* ?.o a/**/y.o */z x.o/".split(" ");
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      for (String file :
          List.of("home/global", "d/.git/info/exclude", "d/.gitignore", "d/a/.gitignore")) {
        StringBuilder text = new StringBuilder(random.nextBoolean() ? "\uFEFF" : "# rules\n");
        for (int i = random.nextInt(3); i > 0; i--) {
          text.append(random.nextInt(3) == 0 ? "!" : "")
              .append(rules[random.nextInt(rules.length)]);
          text.append(random.nextBoolean() ? "\n" : "\r\n");
        }
        write(file, text.toString());
      }
      List<String> expected =
          run("git", "-C", "d", "ls-files", "-o", "--exclude-standard")
              .lines()
              .map(name -> "d/" + name)
              .toList();
      assertThat(names("d")).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(expected);
      List<String> inner = expected.stream().filter(name -> name.startsWith("d/a/")).toList();
      if (!inner.isEmpty()) {
        assertThat(names("d/a")).as("seed %d", seed).containsExactlyInAnyOrderElementsOf(inner);
      }
    }
  }
}
