package dev.suffixd.glob;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.testing.Seeded;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleTest {
  private static boolean covers(String glob, String path) {
    return Rule.withBraces(glob).covers(path, _ -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          *.{c,h}           | src/a.h     | true
          *.{c,h}           | a.ch        | false
          a{,.{gz,xz}}      | a           | true
          a{,.{gz,xz}}      | a.xz        | true
          {src,lib}/**/*.c  | lib/x/y/a.c | true
          {src/**,lib/**}   | lib/x/a     | true
          {**/a,b}          | x/y/a       | true
          {src/*.c,*.h}     | lib/a.h     | false
          \\{a,b\\}         | {a,b}       | true
          {a\\,b,[,}]}      | }           | true
          a,b}              | a,b}        | true
          caf?              | café        | true
          ?                 | 😀          | true
          [😀-😃]           | 😁          | true
          [[:digit:]x]      | 7           | true
          a[!b]c            | a/c         | false
          a/**              | a           | false
          /abs/*            | /abs/a      | true
          https://a.org/*   | https://a.org/b/c | true
          """)
  void hasGitsRulesAndRipgrepsBraces(String glob, String path, boolean expected) {
    assertThat(covers(glob, path)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*.{c,h | { is never closed",
        "[a- | [ is never closed",
        "a\\ | backslash",
        "[[:word:]] | names no class",
        "!/ | empty"
      })
  void aMalformedGlobIsRefused(String glob, String fault) {
    assertThatThrownBy(() -> Rule.withBraces(glob))
        .isInstanceOf(MalformedGlobException.class)
        .hasMessageContaining(fault);
  }

  @Test
  void bracesArePlainCharactersInAnIgnoreFile() {
    Rule rule = Rule.ofIgnoreFile("# c\r\n[\r\n\r\n*.{c,h}\r\n").getFirst();
    assertThat(rule.matches("a.c", false)).isFalse();
    assertThat(rule.matches("a.{c,h}", false)).isTrue();
  }

  @Test
  void theStepsAreBoundedByTheProductOfTheLengths() {
    String path = "b" + "a".repeat(30) + "/a".repeat(30);
    for (String glob :
        List.of(
            "*a".repeat(40) + "*b",
            "**/".repeat(40) + "b",
            "{a,*}".repeat(200) + "b",
            "{".repeat(50_000) + "a" + ",*}".repeat(50_000) + "b")) {
      long[] steps = {0};
      assertThat(Rule.withBraces(glob).covers(path, more -> steps[0] += more)).isFalse();
      assertThat(steps[0]).isBetween(1L, 4L * path.length() * glob.length());
    }
  }

  /** A glob, and the globs without braces that it stands for. */
  private record Drawn(String glob, List<String> expanded) {
    Drawn then(Drawn next) {
      return new Drawn(
          glob + next.glob,
          expanded.stream().flatMap(start -> next.expanded.stream().map(start::concat)).toList());
    }

    static Drawn plain(String glob) {
      return new Drawn(glob, List.of(glob));
    }
  }

  private static Drawn segment(SplittableRandom random, int depth) {
    Drawn all = Drawn.plain("");
    for (int i = random.nextInt(depth == 0 ? 1 : 0, 3); i > 0; i--) {
      if (depth < 2 && random.nextInt(4) == 0) {
        Drawn one = segment(random, depth + 1);
        Drawn other = segment(random, depth + 1);
        List<String> both = new ArrayList<>(one.expanded);
        both.addAll(other.expanded);
        all = all.then(new Drawn("{" + one.glob + "," + other.glob + "}", both));
      } else {
        List<String> atoms = List.of("a", "b", "é", "?", "*a", "b*?", "[ab]", "[!a]");
        all = all.then(Drawn.plain(atoms.get(random.nextInt(atoms.size()))));
      }
    }
    return all;
  }

  @Seeded(30)
  void agreesWithExpandingTheBracesAndBacktracking(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int matched = 0;
    for (int round = 0; round < 200; round++) {
      int segments = random.nextInt(1, 4);
      Drawn drawn = Drawn.plain("");
      for (int i = 0; i < segments; i++) {
        drawn = drawn.then(Drawn.plain(i == 0 ? "" : "/"));
        drawn = drawn.then(random.nextInt(5) == 0 ? Drawn.plain("**") : segment(random, 0));
      }
      boolean rooted = random.nextInt(4) == 0;
      boolean foldersOnly = random.nextInt(4) == 0;
      String glob = (rooted ? "/" : "") + drawn.glob + (foldersOnly ? "/" : "");
      String start = rooted || segments > 1 ? "" : "**/";
      for (int i = 0; i < 20; i++) {
        List<String> path = path(random);
        boolean expected = false;
        for (String plain : drawn.expanded) {
          for (int end = path.size() - (foldersOnly ? 1 : 0); end > 0; end--) {
            expected |= matches(List.of((start + plain).split("/", -1)), path.subList(0, end));
          }
        }
        matched += expected ? 1 : 0;
        assertThat(covers(glob, String.join("/", path)))
            .as("%s on %s", glob, path)
            .isEqualTo(expected);
      }
    }
    assertThat(matched).isBetween(100, 3_900);
  }

  private static List<String> path(SplittableRandom random) {
    return IntStream.range(0, random.nextInt(1, 5))
        .mapToObj(_ ->
            random
                .ints(random.nextInt(1, 4), 0, 3)
                .mapToObj(letter -> "abé".substring(letter, letter + 1))
                .collect(Collectors.joining()))
        .toList();
  }

  private static boolean matches(List<String> glob, List<String> path) {
    if (glob.isEmpty() || path.isEmpty()) {
      return glob.isEmpty() && path.isEmpty();
    }
    List<String> restOfGlob = glob.subList(1, glob.size());
    List<String> restOfPath = path.subList(1, path.size());
    if (glob.getFirst().equals("**")) {
      return restOfGlob.isEmpty() || matches(restOfGlob, path) || matches(glob, restOfPath);
    }
    String regex = glob.getFirst().replace('?', '.').replace("*", ".*").replace('!', '^');
    return path.getFirst().matches(regex) && matches(restOfGlob, restOfPath);
  }
}
