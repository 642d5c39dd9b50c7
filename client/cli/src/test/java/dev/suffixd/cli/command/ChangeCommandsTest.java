package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.suffixd.cli.Outcome;
import dev.suffixd.testing.Damage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass(name = "through a server: {0}")
@ValueSource(booleans = {false, true})
class ChangeCommandsTest extends CommandFixture {
  @Parameter boolean served;

  @BeforeEach
  void connect() {
    if (served) {
      useServer();
    }
  }

  private String count(String index, String pattern) {
    return run("count", index, pattern).ok().strip();
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  @Test
  void removedDocumentsStayInOlderVersionsAndComeBackWithARestore() {
    document("a", "needle");
    document("b", "needle needle");
    assertThat(run("tag", "docs", "both").lines()).containsExactly("docs@2 is docs@both");
    assertThat(run("remove", "docs", "b", "--json").ok()).contains("\"version\":3,\"removed\":1");
    assertThat(List.of(count("docs", "needle"), count("docs@both", "needle")))
        .containsExactly("1", "3");

    assertThat(run("remove", "docs", "a", "b").error()).contains("no document 'b'");
    assertThat(run("remove", "docs", "b", "--missing-ok").ok()).startsWith("docs@3: 0 documents");
    assertThat(run("restore", "docs").error()).contains("docs@7");
    assertThat(run("restore", "docs@both", "--expected-version", "2").error())
        .contains("is at version 3");
    assertThat(run("restore", "docs@both").ok()).startsWith("docs@4: 2 documents");
    assertThat(count("docs", "needle")).isEqualTo("3");
    assertThat(run("versions", "docs", "--json").ok())
        .contains("\"cause\":\"write\",\"tags\":[\"both\"]", "\"cause\":\"restore\"");

    run("tag", "docs", "both", "--delete").ok();
    assertThat(run("count", "docs@both", "x").error()).contains("no tag 'both'");
    assertThat(run("tag", "docs", "7").error()).contains("'7' is no tag");
  }

  @Test
  void syncRemovesWhatIsGoneOnlyUnderItsPaths() throws IOException {
    for (String name : List.of("src/a", "src/b", "src/c", "src2/d")) {
      file(name, "text of " + name);
    }
    run("add", "docs", path("src"), path("src2")).ok();
    Files.delete(folder.resolve("src/a"));
    Files.delete(folder.resolve("src2/d"));
    file("src/b", "edited");

    assertThat(run("add", "docs", path("src"), "--sync", "--json").ok())
        .contains("\"added\":0,\"replaced\":1,\"unchanged\":1,\"removed\":1");
    assertThat(run("documents", "docs").lines())
        .containsExactly(path("src/c"), path("src2/d"), path("src/b"));
    assertThat(run("add", "docs", path("src"), "--sync").ok()).startsWith("docs@2:");
  }

  @Test
  void syncWithASharedSourceKeepsToItsPaths() throws IOException {
    file("x/a", "one");
    file("y/b", "two");
    run("add", "docs", path("x"), path("y"), "--source", "s").ok();
    Files.delete(folder.resolve("x/a"));
    run("add", "docs", path("x"), "--source", "s", "--sync").ok();
    String records = file("r.jsonl", "{\"text\":\"three\"}\n");
    assertThat(run("add", "docs", file("z/c", "four"), records, "--source", "s", "--sync").error())
        .contains("their own --source");
    assertThat(run("documents", "docs").lines()).containsExactly(path("y/b"));
  }

  @Test
  void recordsThatAreGoneStayUnlessSyncedAndAlwaysBesideSkippedOnes() throws IOException {
    String one = "{\"id\":\"a\",\"text\":\"one\"}\n";
    String records = file("r.jsonl", one + "{\"id\":\"b\",\"text\":\"two\"}\n");
    run("add", "docs", records).ok();
    file("r.jsonl", one + "{\"id\":\"b\",\"text\":\n");
    assertThat(run("add", "docs", records, "--sync", "--skip-bad").err())
        .contains("Kept 1 document");
    file("r.jsonl", one);
    assertThat(run("add", "docs", records).err()).contains("--sync removes them");
    assertThat(count("docs", "two")).isEqualTo("1");
    run("add", "docs", records, "--sync").ok();
    assertThat(run("documents", "docs").lines()).containsExactly("a");
  }

  @Test
  void aFileAddedAgainByAnotherSpellingIsNotDoubled() throws IOException {
    run("add", "docs", file("t/a", "needle")).ok();
    assertThat(run("add", "docs", path("t/../t"), "--json").ok())
        .contains("\"added\":0,\"replaced\":1");
    assertThat(count("docs", "needle")).isEqualTo("1");
  }

  @Test
  void aWriteCanBeConditionalOrSafeToRetry() throws IOException {
    String a = file("a", "one");
    String first = run("add", "docs", a, "--request-id", "r1", "--expected-version", "0").ok();
    run("remove", "docs", a).ok();
    assertThat(run("add", "docs", a, "--request-id", "r1", "--expected-version", "0").ok())
        .isEqualTo(first);
    assertThat(run("add", "docs", a, "--expected-version", "1").error())
        .contains("is at version 2");
    assertThat(count("docs", "one")).isEqualTo("0");
  }

  @Test
  void purgeNeedsForceForATag() {
    document("a", "public");
    document("b", "secret");
    run("tag", "docs", "v1").ok();
    assertThat(run("remove", "docs", "b", "--purge").error()).contains("v1", "--force");
    assertThat(run("remove", "docs", "b", "--purge", "--force", "--json").ok())
        .contains("\"removed\":1,\"versions_removed\":1,\"tags_removed\":[\"v1\"]");
    assertThat(run("count", "docs@2", "secret").error()).contains("keeps no version 2");
    assertThat(List.of(count("docs", "secret"), count("docs", "public"))).containsExactly("0", "1");
  }

  @Test
  void mergeAndPruneLeaveOneFile() {
    List.of("a", "b", "c").forEach(name -> document(name, "text " + name));
    assertThat(run("merge", "docs").ok()).startsWith("docs@4: 3 documents in 1 shard");
    assertThat(run("merge").ok()).startsWith("docs@4:");
    assertThat(run("prune", "docs").ok()).startsWith("docs: 0 versions");
    assertThat(run("prune", "--keep-writes", "0", "--keep-for", "0").ok())
        .startsWith("docs: 3 versions");
    assertThat(run("verify").ok()).contains("no damage in 1 file");
  }

  @Test
  void writersSideBySideAllLandAndTheirShardsAreMerged() throws IOException {
    List<String> files = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      files.add(file("f" + i, "needle " + i));
    }
    run("add", "docs", files.removeFirst()).ok();
    try (ExecutorService threads = Executors.newFixedThreadPool(3)) {
      assertThat(
              files.stream()
                  .map(file ->
                      threads.submit(() -> run("add", "docs", file).ok() + count("docs", "needle")))
                  .toList())
          .allSatisfy(done -> assertThat(done.get()).contains("1 document added"));
    }
    assertThat(count("docs", "needle")).isEqualTo("12");
    await()
        .untilAsserted(() ->
            assertThat(run("info", "docs", "--json").ok()).containsPattern("\"shards\":[1-7],"));
  }

  @Test
  @Tag("slow")
  void anArchiveBringsAVersionBackAndABrokenOneNothing() throws IOException {
    byte[] large = new byte[700_000];
    new Random(1).nextBytes(large);
    document("a", large);
    document("b", "later");
    run("export", "docs@1", path("a.suffixd")).ok();
    assertThat(run("import", "copy", path("a.suffixd")).ok()).startsWith("copy@1: 1 document");
    assertThat(run("extract", "copy", "a").bytes()).isEqualTo(large);
    assertThat(run("import", "copy", path("a.suffixd")).error()).contains("'copy' exists");

    byte[] archive = Files.readAllBytes(folder.resolve("a.suffixd"));
    assertThat(run("export", "nothing", path("a.suffixd")).error()).contains("no index");
    assertThat(folder.resolve("a.suffixd")).hasBinaryContent(archive);
    assertThat(
            run("import", "cut", file("cut", Arrays.copyOf(archive, archive.length - 1))).error())
        .contains("cut: the archive is cut short");
    assertThat(run("import", "none", path("none")).error()).contains("no such file");
    stdin = run("export", "docs", "-").bytes();
    run("import", "piped", "-", "--trusted").ok();
    assertThat(count("piped", "later")).isEqualTo("1");
    assertThat(run("indexes", "--json").lines()).hasSize(3);
  }

  @Test
  void verifyDoesNotPassAFolderThatIsMissing() {
    assertThat(run("verify", "--data", folder.resolve("typo").toString()).error())
        .contains("does not exist");
  }

  @Test
  void verifyNamesEachDamagedFile() throws IOException {
    document("a", "one");
    document("b", "two");
    List<Path> shards;
    try (Stream<Path> files =
        Files.list(folder.resolve(served ? "served" : "data").resolve("shards"))) {
      shards = files.toList();
    }
    Files.delete(shards.get(0));
    Files.write(Damage.writable(shards.get(1)), new byte[] {1}, StandardOpenOption.WRITE);
    Outcome verified = run("verify", "docs", "--json");
    assertThat(verified.status()).isEqualTo(2);
    assertThat(verified.out())
        .hasLineCount(2)
        .contains(shards.stream().map(shard -> shard.getFileName().toString()).toList());
    assertThat(run("count", "docs", "o").err()).hasLineCount(1).contains(".shard");
  }

  @Test
  void verifySaysWhichVersionsHaveADamagedFile() throws IOException {
    Path shards = folder.resolve(served ? "served" : "data").resolve("shards");
    document("a", "one");
    List<Path> first;
    try (Stream<Path> files = Files.list(shards)) {
      first = files.toList();
    }
    document("b", "two");
    try (Stream<Path> files = Files.list(shards)) {
      Files.delete(files.filter(file -> !first.contains(file)).findFirst().orElseThrow());
    }
    assertThat(run("verify").out()).contains("The oldest kept version that has it is 2");
    run("restore", "docs@1").ok();
    assertThat(run("verify").out()).contains("Only old versions have it, up to 2");
    run("prune", "docs", "--keep-writes", "0", "--keep-for", "0").ok();
    assertThat(run("verify").ok()).contains("no damage");
  }

  @Test
  void aPurgeFindsTheCopyUnderAnEarlierName() throws IOException {
    run("add", "docs", file("t/a", "secret")).ok();
    run("add", "docs", path("t/../t")).ok();
    run("remove", "docs", path("t/../t/a"), "--purge").ok();
    assertThat(run("count", "docs@1", "secret").error()).contains("keeps no version 1");
  }

  @Test
  void neitherAStrayFileNorALikeSourceRemovesRecords() throws IOException {
    String records = file("in/r.jsonl", "{\"id\":\"a\",\"text\":\"one\"}\n");
    run("add", "docs", path("in")).ok();
    file("in/notes.txt", "a note beside the records");
    assertThat(run("add", "docs", path("in"), "--sync").ok()).endsWith("1 unchanged\n");

    run("add", "other", records, "--source", "corp/eu").ok();
    run(
            "add",
            "other",
            file("m.jsonl", "{\"id\":\"b\",\"text\":\"two\"}\n"),
            "--source",
            "corp",
            "--sync")
        .ok();
    assertThat(run("documents", "other").lines()).containsExactly("a", "b");
  }

  @Test
  void aDamagedOldVersionIsNotRestoredAndDoesNotBlockAPurge() throws IOException {
    document("a", "old");
    try (Stream<Path> files =
        Files.list(folder.resolve(served ? "served" : "data").resolve("shards"))) {
      Path first = files.findFirst().orElseThrow();
      document("a", "new");
      Files.delete(first);
    }
    assertThat(run("restore", "docs@1").error()).contains("is missing");
    assertThat(run("remove", "docs", "a", "--purge").ok()).contains("1 document removed");
  }
}
