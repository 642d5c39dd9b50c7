package dev.suffixd.cli.input.find;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.testing.Programs;
import dev.suffixd.testing.Seeded;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class GitIgnoreTest extends InputFixture {
  private static final List<String> FOLDERS = List.of("", "a/", "ab/", "a/ab/", "ab/a/a/");
  private static final List<String> FILES =
      List.of("b", "ba", "aab", "B1", "b ", "#b", "!b", "]", "-", "*", "\\", "{a,b}", "[a");
  private static final List<String> ATOMS =
      List.of(
          ("a;a;b;b;ab;*;*;?;/;/;/**/;/**;[ab];[!a];[^b];[a-b];[b-a];[]];[!]];[a-];[--a];[\\]];[a;"
                  + "[[:upper:]];[[:digit:][:punct:]];[[:no:]];[[:a];[/a];\\*;\\;\\ ; ;#;\\#;\\!;"
                  + "{a,b};?**;\\/")
              .split(";"));

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aLineWithManyStarsDoesNotBacktrack() throws IOException {
    write("d/.git/HEAD", "");
    write("d/.gitignore", "*a".repeat(12) + "*b\n");
    write("d/" + "a".repeat(60), "kept");
    write("d/b" + "a".repeat(60), "kept");
    write("d/" + "a".repeat(60) + "b", "ignored");
    assertThat(names("d"))
        .containsExactly("d/.gitignore", "d/" + "a".repeat(60), "d/b" + "a".repeat(60));
  }

  @Test
  void aQuestionMarkIsOneByteAsInGit() throws Exception {
    write("d/.git/HEAD", "");
    write("d/.gitignore", "a?\nb??\ncé\n");
    run("sh", "-c", "for c in a b c; do : > d/$c$(printf '\\303\\251'); done");
    assertThat(names("d")).containsExactly("d/.gitignore", "d/aé");
  }

  @Seeded(12)
  void randomRulesAgreeWithGitCheckIgnore(long seed) throws Exception {
    String git = Programs.require("git").toString();
    run("git", "init", "-q", "d");
    List<String> all = new ArrayList<>(List.of(".gitignore"));
    for (String parent : FOLDERS) {
      for (String file : FILES) {
        write("d/" + parent + file, "text");
        all.add(parent + file);
      }
    }
    write("paths", String.join("\0", all) + "\0");
    SplittableRandom random = new SplittableRandom(seed);
    for (int round = 0; round < 40; round++) {
      StringBuilder rules = new StringBuilder();
      for (int line = random.nextInt(1, 8); line > 0; line--) {
        rules.append(List.of("", "", "", "!", "**/", "!**/").get(random.nextInt(6)));
        random
            .ints(random.nextInt(1, 4), 0, ATOMS.size())
            .mapToObj(ATOMS::get)
            .forEach(rules::append);
        rules.append(random.nextInt(4) == 0 ? "\r\n" : "\n");
      }
      // Versions of git differ on two stars right after a literal start, as in a**/b.
      String text =
          rules
              .toString()
              .replaceAll("(?<=[^/*?!\n])\\*{2,}", "*")
              .replaceAll("(?<=[^\n]!)\\*{2,}", "*");
      write("d/.gitignore", text);
      String ignored =
          run("sh", "-c", "\"$0\" -C d check-ignore -z --stdin < paths; [ $? -lt 2 ]", git);
      List<String> kept = new ArrayList<>(all);
      kept.removeAll(List.of(ignored.split("\0")));
      Found found =
          new FileFinder(
                  InputOptions.of(null, RecordOptions.DEFAULT, null),
                  Map.of("HOME", folder + "/home", "GIT_CONFIG_NOSYSTEM", "1"),
                  new Notes())
              .find(folder + "/d", stdin);
      assertThat(found.files().stream().map(found::within))
          .as("rules:%n%s", text)
          .containsExactlyInAnyOrderElementsOf(kept);
    }
  }
}
