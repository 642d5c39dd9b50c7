package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Symbolic links neither get past a folder's rules, nor double or lose its documents. */
class FolderLinksTest extends FolderFixture {
  private static final String HASH = "0123456789abcdef0123456789abcdef";
  private static final String ROW = "{\"text\":\"one\"}\n";

  @BeforeEach
  void startServer() {
    useServer();
  }

  @ParameterizedTest
  @ValueSource(strings = {"secret.jsonl", "private/a.jsonl", ".env", "old.jsonl"})
  void aLinkToWhatIsIgnoredOrExcludedIsLeftOut(String target) throws IOException {
    files("d/.git/HEAD");
    file("d/.gitignore", "secret.jsonl\nprivate/\n.env\n");
    file("d/a.jsonl", record("a"));
    file("d/" + target, record("secret"));
    link("d/sub/b.jsonl", "d/" + target);
    assertThat(add("@d --exclude old.*").err()).contains("link to what is ignored or excluded");
    assertThat(add("@d/sub").error()).contains("no file is read");
    assertThat(add("@d/sub/b.jsonl").error()).contains("no file is read");
    assertThat(names()).containsExactly("a");
    add("@d --reset --no-ignore").ok();
    assertThat(names()).containsExactly("a", "secret");
  }

  @Test
  void linksIntoStoresAreRead() throws IOException {
    files("d/.git/HEAD");
    file("d/.dvc/.gitignore", "/cache\n");
    List<String> stored =
        List.of(
            "d/.git/annex/objects/x/y/WORM--a.jsonl",
            "d/.dvc/cache/files/md5/01/" + HASH.substring(2),
            "d/blobs/" + HASH,
            "d/raw/not-included.jsonl",
            "outside.jsonl");
    for (int i = 0; i < stored.size(); i++) {
      file(stored.get(i), record("r" + i));
      link("d/train/" + i + ".jsonl", stored.get(i));
    }
    add("@d --include train/* --exclude blobs").ok();
    assertThat(names()).hasSize(5);
  }

  @Test
  void aLinkGivesWayToAFileOfTheDataSet() throws IOException {
    file("d/v1.jsonl", ROW);
    link("d/latest.jsonl", "d/v1.jsonl");
    link("d/sub/x.jsonl", "d/v1.jsonl");
    for (String path : List.of("@d", "@d/v1.jsonl", "@d/latest.jsonl", "@d/sub")) {
      assertThat(add(path + " --sync").ok()).as(path).startsWith("c@1:");
    }
    assertThat(names()).containsExactly("d/v1.jsonl:1");
    file("d/v1.jsonl", "\n" + ROW);
    add("@d/latest.jsonl --sync").ok();
    assertThat(names()).containsExactly("d/v1.jsonl:2");
  }

  @Test
  void aBlobGivesWayToItsFirstLink() throws IOException {
    file("hub/blobs/" + HASH, ROW);
    link("hub/snapshots/1/a.jsonl", "hub/blobs/" + HASH);
    link("hub/snapshots/2/a.jsonl", "hub/blobs/" + HASH);
    for (String path : List.of("@hub", "@hub/snapshots/2", "@hub/blobs")) {
      assertThat(add(path + " --sync").ok()).as(path).startsWith("c@1:");
    }
    assertThat(names()).containsExactly("hub/snapshots/1/a.jsonl:1");
  }

  @Test
  void aSyncOfALinkTakesOverTheDocumentsOfItsFile() throws IOException {
    files("one.txt");
    link("link.txt", "one.txt");
    add("@one.txt --sync").ok();
    add("@link.txt --sync").ok();
    assertThat(names()).containsExactly("link.txt");
  }

  @Test
  void aLinkMayBePointedAtAFolderThatIsRememberedToo() throws IOException {
    files("v1/a", "v2/b");
    link("current", "v1");
    add("@current").ok();
    add("@v2").ok();
    link("current", "v2");
    add("@current --sync").ok();
    assertThat(names()).containsExactly("current/b");
    assertThat(remembered()).singleElement().asString().startsWith("v2,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"b.json.gz", "b.json", "b.bin", "b.idx", "shard"})
  void aDanglingLinkStopsADataSetButNoFolderOfText(String name) throws IOException {
    file("d/a.jsonl", record("a"));
    link("d/README.md", "lost");
    link("d/dataset_info.json", "lost");
    add("@d").ok();
    link("d/" + name, "lost");
    for (Outcome outcome : List.of(add("@d --sync"), line("add new @d"))) {
      assertThat(outcome.error()).contains("d/" + name + ": no such file");
    }
    files("text/a.txt");
    link("text/" + name, "lost");
    add("@text").ok();
    assertThat(names()).containsExactly("a", "text/a.txt");
  }
}
