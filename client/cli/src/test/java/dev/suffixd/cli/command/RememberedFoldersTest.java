package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Main;
import dev.suffixd.client.Put;
import dev.suffixd.client.SuffixdClient;
import dev.suffixd.client.Write;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A later add of a folder, or of any part of it, means what the first one did. */
class RememberedFoldersTest extends FolderFixture {
  private String address;

  @BeforeEach
  void startServer() {
    address = useServer();
  }

  /** Adds in a process of its own, since this one cannot change its working folder. */
  private String addFrom(String workingFolder, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "add", "c"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.directory(folder.resolve(workingFolder).toFile()).environment().putAll(environment);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }

  @Test
  void theWorkingFolderAndTheSpellingChangeNothing() throws Exception {
    files("api/README", "api/src/main.go");
    link("alias", "api");
    link("main", "api/src/main.go");
    addFrom("", "api", "--sync");
    List<String> first = documents("c");
    assertThat(addFrom("api/src", ".", "--sync")).contains("c@1: 0 documents added, 1 unchanged\n");
    for (String path : "@api @alias/ @alias/src @api/src/../src/main.go @main".split(" ")) {
      assertThat(add(path).ok()).as(path).startsWith("c@1:");
      assertThat(add(path + " --sync").ok()).as(path).startsWith("c@1:");
    }
    assertThat(documents("c")).isEqualTo(first);
    assertThat(names()).containsExactly("api/README", "api/src/main.go");
  }

  @Test
  void aFixtureOfARepositoryStaysAPlainFile() throws IOException {
    files("r/.git/HEAD", "r/main.c");
    file("r/users.jsonl", record("u"));
    add("@r --sync").ok();
    assertThat(add("@r/users.jsonl --sync").ok()).startsWith("c@1:");
    assertThat(line("count c other").ok()).isEqualTo("1\n");

    add("@r/users.jsonl --sync --text-field body").ok();
    assertThat(add("@r --sync").ok()).startsWith("c@2:");
    assertThat(names()).containsExactly("r/main.c", "u");
  }

  @Test
  void aDataFileDoesNotDecideForTheFolderOfTextAroundIt() throws IOException {
    files("notes/a.txt");
    add("@notes").ok();
    file("notes/new.jsonl", record("n"));
    assertThat(add("@notes/new.jsonl").error()).contains("--format data", "--format plain");
    add("@notes/new.jsonl --format data").ok();
    add("@notes --sync").ok();
    assertThat(names()).containsExactly("n", "notes/a.txt");
  }

  @Test
  void aPartOfADataSetKeepsItsOptionsAndItsPartitions() throws IOException {
    file("d/lang=en/a.jsonl", record("a").replace("}", ",\"url\":1}"));
    file("d/lang=fr/b.jsonl", record("b"));
    add("@d --text-field body --id-field id --drop-field url --names file:id --meta set=1").ok();
    List<String> first = documents("c");
    assertThat(first.getLast()).contains("d/lang=fr/b.jsonl:b", "\"lang\":\"fr\"", "\"length\":5");
    for (String part : List.of("@d", "@d/lang=fr", "@d/lang=en/a.jsonl")) {
      assertThat(add(part + " --sync").ok()).as(part).startsWith("c@1:");
    }
    add("@d/lang=fr --meta set=2").ok();
    assertThat(names("--where lang=fr --where set=2")).containsExactly("d/lang=fr/b.jsonl:b");
  }

  @Test
  void optionsStayUntilTheyAreGivenAnewOrReset() throws IOException {
    files("r/.git/HEAD", "r/a.c", "r/b.h", "r/c.md");
    add("@r --sync --meta repo=r --meta v=1 --exclude *.{c,h}").ok();
    assertThat(add("@r --sync").ok()).isEqualTo("c@1: 0 documents added, 1 unchanged\n");
    add("@r --sync --meta v=2 --exclude *.c").ok();
    add("@r --sync").ok();
    assertThat(names("--where repo=r --where v=2")).containsExactly("r/b.h", "r/c.md");
    assertThat(remembered())
        .containsExactly(
            "r, named r, format source, options {\"exclude\":[\"*.c\"]},"
                + " metadata {\"repo\":\"r\",\"v\":\"2\"}");
    assertThat(line("info c --json").ok())
        .contains(
            "\"folders\":[{\"path\":\"%s/r\",\"prefix\":\"%s/r\",\"format\":\"source\",\"options\":{"
                .formatted(folder, folder));
    assertThat(add("@r/a.c").error()).contains("--exclude", "--reset");
    assertThat(add("@r/a.c --exclude *.o").ok()).contains("1 document added");
    add("@r --reset").ok();
    assertThat(documents("c")).hasSize(3).allMatch(line -> line.endsWith("\"metadata\":{}}"));
  }

  @Test
  void skipBadIsNotRemembered() throws IOException {
    file("d/a.jsonl", record("a") + "{oops}\n");
    add("@d --skip-bad").ok();
    assertThat(add("@d").error()).contains("--skip-bad");
  }

  @Test
  void optionsOfAPartNeitherSpreadNorAreUndone() throws IOException {
    files("r/a", "r/fr/b", "r/fr/gen/c", "r/gen/d");
    add("@r --meta lang=en").ok();
    assertThat(add("@r/fr --sync --meta lang=fr --exclude /gen").err()).contains("r/fr", "only");
    assertThat(add("@r --sync --meta lang=de --meta v=2").err()).contains("remembered", "r/fr");
    assertThat(names("--where v=2 --where lang=de")).containsExactly("r/a", "r/gen/d");
    assertThat(names("--where v=2 --where lang=fr")).containsExactly("r/fr/b");
    add("@r/fr --reset").ok();
    assertThat(names("--where v=2 --where lang=de")).hasSize(4);
    assertThat(remembered()).hasSize(1);
  }

  @Test
  void anIgnoredPartIsLeftOutUnlessItIsAskedFor() throws IOException {
    files("r/.git/HEAD", "r/a", "r/out/deep/b", "r/key");
    file("r/.gitignore", "out/\nkey\n");
    add("@r --sync").ok();
    for (String part : List.of("@r/key", "@r/out", "@r/out/deep/b")) {
      assertThat(add(part + " --sync").error()).contains("git ignores", "--no-ignore");
    }
    add("@r/out --no-ignore").ok();
    add("@r --sync").ok();
    assertThat(names()).containsExactly("r/.gitignore", "r/a", "r/out/deep/b");
    assertThat(add("@r @r/key --sync").ok()).contains("1 document added");
  }

  @ParameterizedTest
  @ValueSource(strings = {".gitignore", ".ignore"})
  void aParentsIgnoreRulesHoldForAFolderThatWasNotNamedInSpiteOfThem(String rules)
      throws IOException {
    files("g/.git/HEAD", "g/conf/a", "g/out/deep/b", "g/kept/c");
    file("g/" + rules, "out/\n");
    add("@g/conf @g/out/deep").ok();
    add("@g/kept --no-ignore").ok();
    add("@g").ok();
    file("g/" + rules, "out/\nconf/\nkept/\n");
    files("g/conf/key.pem");
    add("@g --sync").ok();
    assertThat(add("@g/conf --sync").error()).contains("--no-ignore");
    assertThat(names()).containsExactly("g/" + rules, "g/kept/c", "g/out/deep/b");
  }

  @Test
  void aParentLeavesARememberedFolderItsNamesAndOptions() throws IOException {
    files("p/README", "p/api/README", "p/api/a.log");
    add("@p/api --prefix . --meta team=api").ok();
    assertThat(add("@p --prefix top --exclude *.log").error()).contains("--sync");
    assertThat(add("@p --exclude *.log --sync").err()).contains("Kept what is remembered");
    assertThat(names()).containsExactly("README", "p/README");
    add("@p --prefix top --sync").ok();
    assertThat(names()).containsExactly("top/README", "top/api/README");
    assertThat(names("--where team=api")).containsExactly("top/api/README");
    assertThat(add("@p/api --sync").ok()).endsWith("0 documents added, 1 unchanged\n");
  }

  @Test
  void twoRepositoriesShareAnIndexByTheRemedyOfTheirConflict() throws IOException {
    files("one/README.md", "two/README.md", "two/b");
    add("@one --prefix . --sync").ok();
    assertThat(add("@two --prefix . --sync").error()).contains("keep both", "--prefix NAME,");
    add("@two --prefix two/ --sync").ok();
    add("@one @two --sync").ok();
    assertThat(names()).containsExactly("README.md", "two/README.md", "two/b");
    assertThat(add("@one @two --prefix x").error()).contains("each folder by itself");
  }

  @Test
  void aLaterConflictIsMendedWithASync() throws IOException {
    files("one/a", "two/b");
    add("@one --prefix .").ok();
    add("@two --prefix .").ok();
    files("two/a");
    assertThat(add("@one @two").error()).contains("by itself with --prefix NAME and --sync");
    add("@two --prefix two --sync").ok();
    assertThat(names()).containsExactly("a", "two/a", "two/b");
  }

  @Test
  void everyConflictOfRecordsHasARemedyThatKeepsBoth() throws IOException {
    file("one/r.jsonl", record("x"));
    file("two/r.jsonl", record("x"));
    file("three/r.jsonl", record("x"));
    file("twice.jsonl", record("y") + record("y"));
    add("@one --prefix .").ok();
    assertThat(add("@two --prefix .").error()).contains("--names file:id");
    add("@two --prefix . --names file:id").ok();
    assertThat(add("@three/r.jsonl --prefix . --names file:id").error()).contains("--prefix NAME");
    add("@three/r.jsonl --prefix 3 --names file:id").ok();
    assertThat(add("@twice.jsonl").error()).contains("--names file:line");
    assertThat(add("@twice.jsonl --names file:id").error()).contains("--names file:line");
    add("@twice.jsonl --names file:line").ok();
    stdin = "text".getBytes(UTF_8);
    add("-").ok();
    assertThat(add("-").error()).contains("--source NAME");
    add("- --source piped").ok();
    assertThat(names())
        .containsExactly(
            "3/r.jsonl:x", "piped", "r.jsonl:x", "stdin", "twice.jsonl:1", "twice.jsonl:2", "x");
  }

  @Test
  void aSyncRemovesWhatIsDeletedButNotForATypo() throws IOException {
    files("r/a", "r/b", "r/sub/c", "alone");
    add("@r @alone").ok();
    add("@r/sub --meta k=v").ok();
    for (String gone : List.of("r/a", "r/sub", "alone")) {
      delete(gone);
      assertThat(add("@" + gone).error()).contains("no such file");
      assertThat(add("@" + gone + " --sync").ok()).as(gone).contains("1 removed");
    }
    assertThat(add("@r @r/typo --sync --force").error()).contains("r/typo: no such file");
    assertThat(line("add new @typo --sync").error()).contains("no such file");
    assertThat(line("indexes --json").lines()).hasSize(1);
    assertThat(remembered()).containsExactly("r, named r");
  }

  @Test
  void aMovedFolderIsForgottenWhenItsOldPathIsSynced() throws IOException {
    files("old/a", "other/b");
    add("@old --prefix p").ok();
    Files.move(folder.resolve("old"), folder.resolve("new"));
    // It may be on another machine, so only a sync that names it forgets it.
    add("@other --sync").ok();
    assertThat(remembered()).hasSize(2);
    add("@old @new --sync").ok();
    assertThat(names()).containsExactly("new/a", "other/b");
    assertThat(remembered()).containsExactly("new, named new", "other, named other");
  }

  @Test
  void aLinkThatLeadsElsewhereNowTakesItsFolderAlong() throws IOException {
    files("v1/a", "v1/b", "v2/a");
    link("current", "v1");
    add("@current --meta k=v").ok();
    link("current", "v2");
    assertThat(add("@current").error()).contains("v1", "v2", "add --sync");
    add("@current --sync").ok();
    assertThat(names()).containsExactly("current/a");
    assertThat(line("extract c @current/a").ok()).isEqualTo("text of v2/a");
    assertThat(remembered()).singleElement().asString().startsWith("v2,").contains("\"k\":\"v\"");
  }

  @Test
  void dotsAfterALinkDoNotSyncAnotherFolder() throws IOException {
    files("x/a", "far/x/b", "far/y/c");
    link("y", "far/y");
    add("@x").ok();
    add("@y/../x --sync").ok();
    assertThat(names()).containsExactly("x/a", "y/../x/b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"d --sync", "alias --sync", "alias", "alias/a"})
  void anIndexOfTheFirstReleaseDoublesNothing(String arguments) throws IOException {
    files("d/a");
    link("alias", "d");
    String path = folder + "/" + arguments.split("[ /]")[0] + "/a";
    try (SuffixdClient client = SuffixdClient.connect(address)) {
      add("- --source seed").ok();
      try (Write write = client.write("c")) {
        write.delete("seed").put(Put.named(path).withSource(path), "text of d/a").commit();
      }
    }
    List<String> before = names();
    assertThat(add("@" + arguments).ok()).contains("0 documents added");
    assertThat(add("@" + arguments).ok()).contains("1 unchanged");
    assertThat(names()).hasSize(1).isEqualTo(before);
  }

  @Test
  void aRememberedSourceNeverCostsTheOtherRecordsOfIt() throws IOException {
    file("d/a.jsonl", record("a"));
    file("d/b.jsonl", record("b"));
    file("e/c.jsonl", record("c"));
    add("@d @e --source s").ok();
    assertThat(add("@d/a.jsonl --sync").error()).contains("give " + folder + "/d as a PATH too");
    assertThat(add("@d --sync").error()).contains("give " + folder + "/e as a PATH too");
    assertThat(add("@typo.jsonl --source s --format jsonl --sync").error()).contains("no such");
    delete("d/b.jsonl");
    add("@d/a.jsonl @d @e --sync").ok();
    assertThat(names("--where _source=s")).containsExactly("a", "c");
  }

  @Test
  void anotherSourceReplacesTheDocuments() throws IOException {
    files("d/a", "d/sub/b", "d/sub/c");
    add("@d --source s").ok();
    delete("d/sub/c");
    assertThat(add("@d/sub --sync").ok()).endsWith("1 unchanged, 1 removed\n");
    assertThat(add("@d --source t").error()).contains("add --sync");
    add("@d --source t --prefix p --sync").ok();
    assertThat(names()).containsExactly("p/a", "p/sub/b").isEqualTo(names("--where _source=t"));
  }

  @Test
  void aRetryGetsTheFirstResult() throws IOException {
    files("d/a");
    String first = add("@d --sync --meta k=v --request-id 7").ok();
    assertThat(add("@d --sync --meta k=v --request-id 7").ok()).isEqualTo(first);
  }
}
