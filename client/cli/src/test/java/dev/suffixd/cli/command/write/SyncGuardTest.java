package dev.suffixd.cli.command.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.command.CommandFixture;
import dev.suffixd.cli.command.Commands;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A sync that read nothing from a path removes nothing, unless the path is empty. */
class SyncGuardTest extends CommandFixture {
  private static final String RECORD = "{\"id\":\"a\",\"text\":\"one\"}\n";

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private List<String> documents() {
    return run("documents", "docs").out().lines().toList();
  }

  private String refusal(String... arguments) {
    List<String> before = documents();
    String error =
        run(Stream.concat(Stream.of("add", "docs", "--sync"), Stream.of(arguments))
                .toArray(String[]::new))
            .error();
    assertThat(error).contains("read no document", "nothing was changed", "--force");
    assertThat(documents()).isNotEmpty().isEqualTo(before);
    return error;
  }

  private void addFolderThatGitThenIgnores() throws IOException {
    file("home2/.git/HEAD", "");
    file("home2/notes/a", "one");
    run("add", "docs", path("home2/notes")).ok();
    file("home2/.gitignore", "*\n");
  }

  @Test
  void aParentsGitignoreDoesNotEmptyTheIndex() throws IOException {
    addFolderThatGitThenIgnores();
    assertThat(refusal(path("home2/notes"))).contains("git ignores", "--no-ignore");
    assertThat(run("add", "docs", path("home2/notes"), "--sync", "--force").ok())
        .contains("1 removed");
    assertThat(run("add", "docs", path("home2/notes"), "--sync", "--no-ignore").ok())
        .contains("1 document added");
  }

  @Test
  @Timeout(120)
  void serveRefusesItToo() throws IOException {
    run("add", "notes", Path.of(file("home2/notes/a", "one")).getParent().toString()).ok();
    addFolderThatGitThenIgnores();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Commands.run(
            host(err, err),
            "serve",
            path("home2/notes"),
            "--listen",
            "127.0.0.1:0",
            "--http",
            "127.0.0.1:0");
    assertThat(status).isEqualTo(2);
    assertThat(err.toString(UTF_8)).contains("git ignores", "--force");
    assertThat(run("count", "notes", "one").ok()).isEqualTo("1\n");
  }

  @Test
  void eachPathIsJudgedByItself() throws IOException {
    useServer();
    addFolderThatGitThenIgnores();
    assertThat(refusal(file("other/b", "two"), path("home2/notes"))).contains("home2/notes");
    file("home2/never/c", "three");
    assertThat(run("add", "docs", path("other"), path("home2/never"), "--sync").ok())
        .contains("1 document added");
    assertThat(run("add", "docs", path("other/b"), path("other"), "--sync").ok())
        .contains("1 unchanged");
    assertThat(run("add", "new", path("home2/never"), "--sync").error()).contains("no file");
  }

  @Test
  void aGitignoreThatSparesOnlyItselfCountsAsNothing() throws IOException {
    file("d/.git/HEAD", "");
    file("d/a", "one");
    run("add", "docs", path("d"), "--source", "s").ok();
    file("d/.gitignore", "*\n!.gitignore\n");
    assertThat(refusal(path("d"), "--source", "s")).contains("git ignores");
  }

  @Test
  void linksAndFilesOfAnotherFormatAreNotGone() throws IOException {
    Path readme = Path.of(file("d/README", "one"));
    run("add", "docs", path("d")).ok();
    assertThat(refusal(path("d"), "--format", "fasta")).contains("--format plain");
    Files.createSymbolicLink(readme, Files.move(readme, folder.resolve("moved")));
    assertThat(refusal(path("d"))).contains("symbolic links");
  }

  @Test
  void skippedRecordsAreNotGone() throws IOException {
    file("d/a.jsonl", RECORD);
    run("add", "docs", path("d")).ok();
    Files.delete(folder.resolve("d/a.jsonl"));
    file("d/b.jsonl", "{\"id\":\"a\",\"text\":one}\n");
    assertThat(refusal(path("d"), "--format", "jsonl", "--skip-bad"))
        .contains("records are broken");
  }

  @Test
  void anEmptyPipeMayComeFromAProgramThatFailed() {
    stdin = RECORD.getBytes(UTF_8);
    run("add", "docs", "-", "--source", "crawl").ok();
    stdin = new byte[0];
    assertThat(refusal("-", "--source", "crawl", "--format", "jsonl")).contains("no record");
  }

  @Test
  void aPathThatIsEmptyLosesItsDocuments() throws IOException {
    file("d/.git/HEAD", "");
    Path gone = Path.of(file("d/sub/a", "one"));
    run("add", "docs", path("d"), file("r.jsonl", RECORD)).ok();
    Files.delete(gone);
    assertThat(run("add", "docs", path("d"), file("r.jsonl", ""), "--sync").ok())
        .contains("2 removed");
    assertThat(documents()).isEmpty();
  }
}
