package dev.suffixd.cli.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.options.Update;
import dev.suffixd.cli.input.report.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Files that go between planning and reading. */
class VanishingFilesTest extends InputFixture {
  private List<String> readAfterDeleting(Inputs planned, String... paths) throws IOException {
    try (planned) {
      for (String path : paths) {
        Files.delete(folder.resolve(path));
      }
      List<String> read = new ArrayList<>();
      planned.read(document -> read.add(document.name().replace(folder + "/", "")));
      return read;
    }
  }

  private Inputs planSync(String path) {
    return Inputs.plan(
        List.of(folder + "/" + path),
        InputOptions.of(null, RecordOptions.DEFAULT, null),
        new Update(List.of(), null, false, true),
        stdin,
        Map.of("HOME", folder + "/home"));
  }

  @Test
  void aFileOfAFolderIsPassedOver() throws IOException {
    write("d/a.jsonl", "{\"text\":\"one\"}");
    write("d/b.jsonl", "{\"text\":\"two\"}");
    write("d/sub/c.csv", "text\nthree\n");
    assertThat(readAfterDeleting(plan("d"), "d/a.jsonl", "d/sub/c.csv", "d/sub"))
        .containsExactly("d/b.jsonl:1");
    assertThat(inputs.readingNotes()).anyMatch(note -> note.contains("2 files that vanished"));
  }

  @Test
  void aFileThatBecameAFolderIsPassedOver() throws IOException {
    write("d/a", "one");
    write("d/b", "two");
    Inputs planned = plan("d");
    Files.delete(folder.resolve("d/a"));
    write("d/a/new", "three");
    assertThat(readAfterDeleting(planned)).containsExactly("d/b");
  }

  @Test
  void aFileHasVanishedEvenIfItIsBackRightAfter() throws IOException {
    InputFile file = InputFile.regular("a", "a", folder.resolve("a"), 0);
    InputException failure = catchThrowableOfType(InputException.class, file::openRaw);
    write("a", "back");
    assertThat(file.hasVanished(failure)).isTrue();
    InputFile other = InputFile.regular("b", "b", write("b", "here"), 0);
    assertThat(other.hasVanished(failure)).isFalse();
  }

  @Test
  void onlyASyncMayLoseANamedFileOrAllFiles() throws IOException {
    for (String path : List.of("d", "d/a")) {
      write("d/a", "one");
      assertThatThrownBy(() -> readAfterDeleting(plan(path), "d/a"))
          .hasMessageContaining("no such file");
      write("d/a", "one");
      Inputs sync = planSync(path);
      assertThat(readAfterDeleting(sync, "d/a")).isEmpty();
      assertThat(sync.unread()).isEmpty();
    }
  }

  @Test
  void aDataSetsLinkToNothingHasNotVanished() throws IOException {
    write("d/a.jsonl", "{\"text\":\"one\"}");
    Files.createSymbolicLink(folder.resolve("d/b.jsonl"), folder.resolve("lost"));
    assertThatThrownBy(() -> readAfterDeleting(planSync("d")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("b.jsonl");
  }
}
