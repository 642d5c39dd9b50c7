package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An {@code add} or {@code match} that reads no file is an error, with a remedy that works. */
class NoFileTest extends FolderFixture {
  @ParameterizedTest
  @CsvSource({
    "@git/d, git ignores, --no-ignore, @git/d --no-ignore",
    "@rg/d, .ignore, --no-ignore, @rg/d --no-ignore",
    "@links, symbolic links, give the links as paths, @links/a",
    "@text --format fasta, chosen format, --format plain, @text --format plain"
  })
  void theCauseIsNamed(String arguments, String cause, String remedy, String mended)
      throws IOException {
    files("git/.git/HEAD", "git/d/a", "rg/d/a", "text/README");
    file("git/.gitignore", "*\n");
    file("rg/.ignore", "a\n");
    link("links/a", "text/README");
    for (String more : new String[] {"", " --sync", " --sync --force"}) {
      assertThat(add(arguments + more).error()).contains("no file is read", cause, remedy);
    }
    assertThat(line("indexes --json").ok()).isEmpty();
    add(mended).ok();
    assertThat(line("match c " + arguments).error()).contains("no file is read", cause, remedy);
    assertThat(line("match c --min-length 5 " + mended).lines()).hasSize(2);
  }

  @Test
  void globsThatPickNothingAreNamed() throws IOException {
    files("d/a.c");
    assertThat(add("@d --include *.h").error()).contains("--include", "other globs");
    add("@d --include *.{c,h}").ok();
    assertThat(line("match c @d --min-length 5 --include a.c").lines()).hasSize(2);
    assertThat(line("match c @d --exclude a.c").err()).contains("Reading 1 file", "No document");
  }

  @Test
  void anEmptyFolderIsOnlyForASync() throws IOException {
    Files.createDirectories(folder.resolve("empty/sub"));
    assertThat(add("@empty").error()).contains("empty: no file is read, because it has none");
    assertThat(line("indexes --json").ok()).isEmpty();
    add("@empty --sync").ok();
    assertThat(line("match c @empty").error()).contains("it has none");
    files("d/a");
    assertThat(local(add("@d @empty").err())).contains("Found no file to read in 1 path: empty");
    assertThat(names()).containsExactly("d/a");
  }
}
