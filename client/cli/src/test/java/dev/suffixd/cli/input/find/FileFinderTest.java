package dev.suffixd.cli.input.find;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.options.FileSelection;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.LabelLimits;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.report.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which files of a folder are found. */
class FileFinderTest extends InputFixture {
  @BeforeEach
  void readAsPlainFiles() {
    format = InputFormat.PLAIN;
  }

  private void files(String... names) throws IOException {
    for (String name : names) {
      write(name, "text");
    }
  }

  private String git(String tree, String arguments) throws Exception {
    String start = "git -c user.name=n -c user.email=e -c protocol.file.allow=always -C ";
    return run((start + tree + " " + arguments).split(" "));
  }

  private void assertAgreesWithGit(String tree) throws Exception {
    assertThat(names(tree))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(git(tree, "ls-files -z -c -o --exclude-standard").split("\0"))
                .map(name -> tree + "/" + name)
                .filter(name -> Files.isRegularFile(folder.resolve(name)))
                .toList());
  }

  private Found find(String path) {
    FileSelection selection = new FileSelection(include, exclude, noIgnore, leaveOut);
    InputOptions options =
        new InputOptions(
            null, RecordOptions.DEFAULT, selection, null, Map.of(), null, LabelLimits.DEFAULT);
    return new FileFinder(options, Map.of("HOME", folder + "/home"), new Notes())
        .find(folder + "/" + path, stdin);
  }

  @ParameterizedTest
  @CsvSource({
    "sha1, update-index --index-version 2",
    "sha1, add -N -f later.o",
    "sha1, update-index --index-version 4",
    "sha1, update-index --split-index",
    "sha256, update-index --index-version 4 --split-index",
    "sha1, sparse-checkout set --sparse-index build"
  })
  void whatGitTracksIsFoundInEveryKindOfIndex(String hash, String command) throws Exception {
    run("git", "init", "-q", "--object-format=" + hash, "d");
    git("d", "config splitIndex.maxPercentChange 100");
    write("d/.gitignore", "*.o\nbuild/\n");
    files("d/a.o", "d/b.o", "d/far/c", "d/build/" + "long".repeat(50), "d/build/sub/kept");
    for (int i = 100; i < 400; i++) {
      files("d/build/" + i);
    }
    git("d", "add -f .");
    git("d", "commit -q -m first");
    files("d/later.o", "d/new.o", "d/never.o", "d/build/sub/output", "d/builder");
    git("d", command);
    git("d", "rm -q --cached b.o build/2* build/30* build/31* build/32* build/33* build/34*");
    git("d", "add -f new.o");
    assertThat(names("d"))
        .contains("d/a.o", "d/new.o", "d/build/sub/kept", "d/build/199")
        .doesNotContain("d/b.o", "d/never.o", "d/build/sub/output", "d/build/250");
    assertAgreesWithGit("d");
  }

  @Test
  void linkedWorkTreesAndSubmodulesHaveTheirOwnIndex() throws Exception {
    run("git", "init", "-q", "d");
    write("d/.gitignore", "*.o\nvendor/\n");
    files("d/a.o");
    git("d", "add -f .");
    git("d", "commit -q -m first");
    git("d", "worktree add -q ../w");
    files("w/b.o", "d/b.o");
    git("w", "add -f b.o");
    assertThat(names("w")).containsExactly("w/.gitignore", "w/a.o", "w/b.o");
    git("d", "submodule -q add -f " + folder + "/d vendor/lib");
    files("d/vendor/lib/c.o", "d/vendor/lib/c", "d/vendor/other");
    assertThat(names("d"))
        .containsExactly(
            "d/.gitignore",
            "d/.gitmodules",
            "d/a.o",
            "d/vendor/lib/.gitignore",
            "d/vendor/lib/a.o",
            "d/vendor/lib/c");
  }

  @Test
  void aDamagedIndexIsAnErrorThatNoIgnoreGetsPast() throws Exception {
    run("git", "init", "-q", "d");
    write("d/.gitignore", "sub\n");
    files("d/sub/a");
    git("d", "add -f .");
    byte[] index = Files.readAllBytes(folder.resolve("d/.git/index"));
    for (int length = 0; length < index.length; length++) {
      write("d/.git/index", Arrays.copyOf(index, length));
      assertRefused("d", "cannot tell what git tracks", "--no-ignore");
    }
    noIgnore = true;
    assertThat(names("d/sub")).containsExactly("d/sub/a");
  }

  @ParameterizedTest
  @ValueSource(strings = {"[core", "[include]\npath = config", "[core]\nignoreCase = maybe"})
  void brokenSettingsAreAnErrorThatNoIgnoreGetsPast(String settings) throws IOException {
    write("d/.git/config", settings);
    files("d/sub/a");
    assertRefused("d/sub", "settings cannot be read", "--no-ignore");
    noIgnore = true;
    assertThat(names("d/sub")).containsExactly("d/sub/a");
  }

  @Test
  void ignoreCaseFoldsRulesAndTrackedPaths() throws Exception {
    run("git", "init", "-q", "d");
    write("d/.gitignore", "*.pem\n/Out/\n[A-C]x\n[[:upper:]]y\n");
    files("d/KEY.PEM", "d/OUT/a", "d/bX", "d/ay", "d/Public.Pem");
    git("d", "add -f Public.Pem");
    git("d", "config core.ignoreCase false");
    assertAgreesWithGit("d");
    git("d", "config core.ignoreCase true");
    assertThat(names("d")).containsExactly("d/.gitignore", "d/Public.Pem");
    assertAgreesWithGit("d");
  }

  @ParameterizedTest
  @CsvSource({
    "gitdir:~/work/, true",
    "gitdir:~/play/, false",
    "gitdir:./work/d/.git, true",
    "gitdir:work/, true",
    "gitdir:WORK/, false",
    "gitdir/i:WORK/, true",
    "onbranch:topic/, true",
    "onbranch:main, false",
    "hasconfig:remote.*.url:/srv/**, true",
    "hasconfig:remote.*.url:/opt/**, false",
    "unknown:x, false"
  })
  void anExcludesFileMayComeThroughIncludeIf(String condition, boolean holds) throws Exception {
    run("git", "init", "-q", "-b", "topic/one", "home/work/d");
    git("home/work/d", "remote add origin /srv/git/d");
    write(
        "home/.gitconfig",
        "[core]\r\nexcludesFile = ~/first\r\n[includeIf \"%s\"]\r\npath = conf/a\r\n"
            .formatted(condition));
    write("home/conf/a", "[include]\npath = b\n");
    write("home/conf/b", "[core]\nexcludesFile = ~/second\n");
    write("home/first", "one\n");
    write("home/second", "two\n");
    files("home/work/d/one", "home/work/d/two");
    assertThat(names("home/work/d")).containsExactly("home/work/d/" + (holds ? "one" : "two"));
    assertAgreesWithGit("home/work/d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void ignoreFilesCountOutsideGitAndFromAbove(String end) throws IOException {
    write(".ignore", "\uFEFF*.{log,tmp}" + end + "# b" + end + end + "/d/top" + end);
    write(".rgignore", "strong" + end);
    write("d/sub/.ignore", "!b.log" + end + "!strong" + end);
    files("d/a.log", "d/a.tmp", "d/top", "d/sub/top", "d/sub/b.log", "d/sub/strong");
    assertThat(names("d")).containsExactly("d/sub/.ignore", "d/sub/b.log", "d/sub/top");
    assertThat(notes()).contains("4 paths by .ignore or .rgignore (--no-ignore");
    noIgnore = true;
    assertThat(names("d")).hasSize(7);
  }

  @Test
  void ignoreFilesWinOverGit() throws Exception {
    run("git", "init", "-q", "d");
    write("d/.gitignore", "*.env\ngen/\nout/\n");
    write("d/.ignore", "vendor/\n!a.env\n!gen/\n");
    files("d/vendor/x", "d/a.env", "d/b.env", "d/gen/y", "d/out/a.env", "d/out/z");
    git("d", "add -f vendor out/z");
    assertThat(names("d"))
        .containsExactly("d/.gitignore", "d/.ignore", "d/a.env", "d/gen/y", "d/out/z");
  }

  @Test
  void globsMatchThePathFromTheFolder() throws IOException {
    files("d/a.c", "d/a.h", "d/a.md", "d/src/b.c", "d/src/gen/c.c", "d/src/gen/keep.c");
    include = List.of("*.{c,h}");
    exclude = List.of("d", "/src/gen");
    assertThat(names("d")).containsExactly("d/a.c", "d/a.h", "d/src/b.c");
    assertThat(notes()).contains("2 paths by --include or --exclude: d/a.md, d/src/gen/");
    include = List.of("./src");
    exclude = List.of("gen/", "!keep.*");
    assertThat(names("d")).containsExactly("d/src/b.c", "d/src/gen/keep.c");
    include = List.of();
    exclude = List.of("*.{c,h}");
    assertThat(names("d")).containsExactly("d/a.md");
    assertThat(names("d/a.c", "d/a.md")).containsExactly("d/a.md");
    exclude = List.of("*.{c");
    assertRefused("d", "'*.{c' is no glob", "add }");
  }

  @Test
  void linksToFilesAreListedUnderTheirOwnPaths() throws IOException {
    Path blob = write("blobs/1", "12345");
    Path shard = write("store/shard", "x");
    leaveOut = Set.of(shard.getParent());
    Path snapshot = Files.createDirectory(folder.resolve("d")).toRealPath();
    Files.createSymbolicLink(snapshot.resolve("a.jsonl"), blob);
    Files.createSymbolicLink(snapshot.resolve("b.jsonl"), folder.resolve("lost"));
    Files.createSymbolicLink(snapshot.resolve("c.c"), folder.resolve("lost"));
    Files.createSymbolicLink(snapshot.resolve("d.jsonl"), shard);
    Files.createSymbolicLink(snapshot.resolve("e.jsonl"), blob.getParent());
    assertThat(find("d").files())
        .allMatch(InputFile::isLink)
        .extracting(file -> file.source() + " " + file.size())
        .containsExactly(snapshot + "/a.jsonl 5", snapshot + "/b.jsonl 0", snapshot + "/c.c 0");
  }

  @Test
  void aWorkTreeDoesNotHoldWhatItIgnoresAndAHomeFolderIsNone() throws IOException {
    files("git/.git/HEAD", "git/src/a", "git/data/deep/a", "hg/.hg/x", "hg/src/a", "none/a");
    files("home/.git/HEAD", "home/corpus/a", "home/project/.git/HEAD");
    write("git/.gitignore", "/data\n");
    List<String> all =
        List.of(
            "git git/src git/data git/data/deep hg/src none home home/corpus home/project"
                .split(" "));
    for (boolean setting : List.of(false, true)) {
      noIgnore = setting;
      assertThat(all.stream().filter(path -> find(path).inWorkTree()))
          .containsExactly("git", "git/src", "hg/src", "home/project");
    }
  }

  @Test
  void aSourceStandsForItsPathWhateverItsBytes() throws Exception {
    files("d/a b+%41", "d/caf\\xE9", "d/back\\slash");
    run("sh", "-c", "for b in 351 '303\\251'; do printf x > d/caf$(printf \"\\\\$b\"); done");
    List<Path> paths = new ArrayList<>();
    find("d").files().forEach(file -> paths.add(file.path()));
    assertThat(paths).hasSize(5).allMatch(path -> Names.toPath(Names.real(path)).equals(path));
  }
}
