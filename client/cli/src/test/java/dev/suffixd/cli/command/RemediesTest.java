package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test gets a message of {@code add}, and then does what the message says. */
class RemediesTest extends FolderFixture {
  private void refused(String arguments, String remedy) {
    assertThat(add(arguments).error()).contains(remedy);
  }

  @Test
  void aLongName() throws IOException {
    file("a.jsonl", record("n".repeat(5000)));
    refused("@a.jsonl", "use --names file:line, or on add raise --max-name");
    line("add other @a.jsonl --names file:line").ok();
    add("@a.jsonl --max-name 8K").ok();
    assertThat(names()).containsExactly("n".repeat(5000));
  }

  @Test
  void deepMetadata() throws IOException {
    String deep = "[".repeat(70) + "]".repeat(70);
    file("a.jsonl", "{\"text\":\"one\",\"deep\":" + deep + "}\n");
    refused("@a.jsonl", "raise --max-metadata-depth");
    add("@a.jsonl --max-metadata-depth 80").ok();
    assertThat(documents("c")).singleElement().asString().contains(deep);
  }

  @Test
  void oneSourceForPlainFilesAndRecords() throws IOException {
    files("text/a");
    file("rows/b.jsonl", record("b"));
    add("@text @rows --source s").ok();
    refused("@text @rows --sync", "first sync the plain files alone, with their own --source");
    add("@text --source t --sync").ok();
    add("@text @rows --sync").ok();
    assertThat(names()).containsExactly("b", "text/a");
  }

  @Test
  void textForAnIndexOfSequences() throws IOException {
    file("a.log", "{\"id\":\"a\",\"text\":\"ACGT\"}\n");
    refused(
        "@a.log --alphabet dna",
        "give its --format if it holds records, or use an index with --alphabet bytes");
    line("add other @a.log --alphabet bytes").ok();
    add("@a.log --alphabet dna --format jsonl").ok();
    assertThat(names()).containsExactly("a");
  }

  @Test
  void recordsThatLookPlainForAnIndexOfTokens() throws IOException {
    file("a.log", "{\"id\":\"a\",\"input_ids\":[1,2]}\n");
    refused("@a.log --alphabet tokens", "give the file's --format and --text-field");
    add("@a.log --alphabet tokens --format jsonl --text-field input_ids").ok();
    assertThat(line("count c 1,2").ok()).isEqualTo("1\n");
  }

  @Test
  void aFileInTheDataFolder() throws IOException {
    files("a");
    add("@a").ok();
    files("data/notes.txt");
    refused("@data/notes.txt", "give --data another folder");
    assertThat(add("@data/notes.txt --data @other").ok()).contains("1 document added");
  }

  @ParameterizedTest
  @ValueSource(strings = {".git/config", ".git/index", ".ignore"})
  void ignoreRulesThatCannotBeRead(String name) throws IOException {
    files("r/.git/HEAD", "r/src/a");
    file("r/.gitignore", "a\n");
    Path broken = Path.of(file("r/" + name, "[broken"));
    if (name.equals(".ignore")) {
      Files.setPosixFilePermissions(broken, Set.of());
      assumeFalse(Files.isReadable(broken), "root reads every file");
    }
    refused("@r/src", "use --no-ignore");
    add("@r/src --no-ignore").ok();
    add("@r/src --sync").ok();
    assertThat(names()).containsExactly("r/src/a");
  }

  @Test
  void oneNameInTwoFiles() throws IOException {
    file("a.jsonl", record("x"));
    file("b.jsonl", record("x").replace("one", "two"));
    refused("@a.jsonl @b.jsonl", "keep one by adding it later with --replace");
    add("@a.jsonl").ok();
    add("@b.jsonl --replace").ok();
    assertThat(line("extract c x").ok()).isEqualTo("two");
  }

  @Test
  void aFileOfAnotherFormatThanItsFolder() throws IOException {
    file("d/a.jsonl", record("a"));
    file("d/b.csv", "id,text\nb,two\n");
    add("@d --format jsonl").ok();
    refused("@d/b.csv", "read data files with --format data");
    add("@d/b.csv --format data").ok();
    add("@d --sync").ok();
    assertThat(names()).containsExactly("a", "b");
  }

  @ParameterizedTest
  @CsvSource({"plain, a.jsonl", "plain, a.txt", "data, a.txt"})
  void aFolderOfOnlyLinks(String format, String name) throws IOException {
    file("store/" + name, name.endsWith("txt") ? "one" : record("a"));
    link("d/" + name, "store/" + name);
    refused("@d --format " + format, "give the links as paths");
    add("@d/" + name + " --format " + format).ok();
    assertThat(names()).containsExactly("d/" + name);
  }

  @Test
  void theLegacyFormatOfLz4() throws Exception {
    String lz4 = Programs.require("lz4").toString();
    String packed = folder + "/b.jsonl.lz4";
    String plain = file("a.jsonl", record("a"));
    assertThat(new ProcessBuilder(lz4, "-ql", plain, packed).start().waitFor()).isZero();
    refused("@b.jsonl.lz4", "lz4 -d");
    try (InputStream out = new ProcessBuilder(lz4, "-d", "-c", packed).start().getInputStream()) {
      stdin = out.readAllBytes();
    }
    add("-").ok();
    assertThat(names()).containsExactly("a");
  }
}
