package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Seeded;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GrepOutputTest extends CommandFixture {
  private static final String[] PIECES = {"a", "a", "b", "é", "x", "xx", "\n", "\n", "\n", "\r\n"};
  private static final String[][] PATTERNS = {
    {"ab"}, {"aa", "é"}, {"b\na"}, {"b\n"}, {"\nb", "bx"}
  };

  @Seeded(12)
  void agreesWithAScanOfTheLines(long seed) {
    Random random = new Random(seed);
    List<String> texts = List.of(text(random), text(random), text(random));
    useServer();
    for (int i = 0; i < texts.size(); i++) {
      document("d" + i, texts.get(i));
    }
    for (String[] patterns : PATTERNS) {
      for (int context = 0; context < 4; context++) {
        List<String> arguments = new ArrayList<>(List.of("locate", "docs", "-C" + context));
        arguments.addAll(List.of(patterns));
        assertThat(run(arguments.toArray(String[]::new)).out())
            .as("%s", arguments)
            .isEqualTo(scan(texts, patterns, context));
      }
    }
  }

  @Test
  void hitsFarApartInALongLineShareIt() {
    String far = ".".repeat(5000);
    String near = ".".repeat(1000);
    document("a", "hit" + far + "hit.hit" + far + "\nhit\n");
    assertThat(run("locate", "docs", "hit").lines())
        .containsExactly("a:1:hit" + near + "[...]" + near + "hit.hit" + near + "[...]", "a:2:hit");
  }

  @Test
  void clippedContextLineIsMarkedAsAHitIfItHoldsOne() {
    document("a", "hit\n" + ".".repeat(9000) + "hit\nend");
    assertThat(run("locate", "docs", "hit", "-C", "1").lines())
        .containsExactly(
            "a:1:hit", "a:2:" + ".".repeat(1999) + "[...]" + ".".repeat(2000) + "hit", "a-3-end");
  }

  @Test
  void indexOrderAlsoPrintsEachLineOnce() {
    document("a", "x3 x1\nnone\nx2 x4\n");
    assertThat(run("locate", "docs", "x", "--order", "index").lines())
        .containsExactlyInAnyOrder("a:1:x3 x1", "a:3:x2 x4");
    assertThat(run("locate", "docs", "x", "--order", "index", "-C", "1").error())
        .contains("--order document");
  }

  private static String text(Random random) {
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(150), 0, PIECES.length).forEach(i -> text.append(PIECES[i]));
    return text.toString();
  }

  private static String scan(List<String> texts, String[] patterns, int context) {
    StringBuilder out = new StringBuilder();
    for (int d = 0; d < texts.size(); d++) {
      List<String> lines = texts.get(d).lines().toList();
      boolean[] hit = linesWithHits(texts.get(d), patterns, lines.size());
      int previous = -2;
      for (int i = 0; i < lines.size(); i++) {
        if (IntStream.rangeClosed(i - context, i + context)
            .anyMatch(near -> near >= 0 && near < hit.length && hit[near])) {
          if (context > 0 && !out.isEmpty() && previous != i - 1) {
            out.append("--\n");
          }
          out.append("d%d%c%d%2$c%s\n".formatted(d, hit[i] ? ':' : '-', i + 1, lines.get(i)));
          previous = i;
        }
      }
    }
    return out.toString();
  }

  private static boolean[] linesWithHits(String text, String[] patterns, int lines) {
    boolean[] hit = new boolean[lines];
    for (String pattern : patterns) {
      for (int at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) {
        for (int i = at; i < at + pattern.length(); i++) {
          hit[(int) text.chars().limit(i).filter(c -> c == '\n').count()] = true;
        }
      }
    }
    return hit;
  }
}
