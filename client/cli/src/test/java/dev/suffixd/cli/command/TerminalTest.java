package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class TerminalTest extends CommandFixture {
  private static final String ESC = "\033";

  @Test
  void escapeInALineAndTabInANameStayText() throws IOException {
    run("add", "docs", file("r.jsonl", "{\"id\":\"a\\tb\",\"text\":\"\\u001b[2J hit\\t\\r.\"}"))
        .ok();
    assertThat(run("locate", "docs", "hit").ok()).isEqualTo("a\\tb:1:" + ESC + "[2J hit\t\r.\n");
    assertThat(run("locate", "docs", "hit\t", "--output", "bed").ok())
        .isEqualTo("a\\tb\t5\t9\thit\\t\t0\t.\n");
    assertThat(run("locate", "docs", "hit", "--output", "tsv", "-C", "0").lines().getLast())
        .isEqualTo("hit\ta\\tb\t5\t8\t1\t6\t\\x1B[2J hit\\t\\r.");

    terminal = true;
    environment.put("NO_COLOR", "1");
    assertThat(run("locate", "docs", "hit").ok()).isEqualTo("a\\tb:1:\\x1B[2J hit\t\\r.\n");
    assertThat(run("locate", "docs", "hit", "--output", "vimgrep").ok())
        .isEqualTo("a\\tb:1:6:\\x1B[2J hit\t\\r.\n");
    assertThat(run("extract", "docs", "a\tb").ok()).isEqualTo("\\x1B[2J hit\t\\r.\n");
    assertThat(run("documents", "docs").ok()).isEqualTo("a\\tb\n");
    assertThat(run("extract", "docs", ESC + "\nz").error()).doesNotContain(ESC);
  }

  @Test
  void hitsAreColouredOnATerminalUnlessToldOtherwise() {
    document("a", "one hit, two hits\n");
    String plain = "a:1:one hit, two hits\n";
    String colored =
        "<35ma<0m:<32m1<0m:one <1;31mhit<0m, two <1;31mhit<0ms\n".replace("<", ESC + "[");
    assertThat(run("locate", "docs", "hit").ok()).isEqualTo(plain);
    assertThat(run("locate", "docs", "hit", "--color", "always").ok()).isEqualTo(colored);

    terminal = true;
    assertThat(run("locate", "docs", "hit").ok()).isEqualTo(colored);
    assertThat(run("locate", "docs", "hit", "--json").ok()).doesNotContain(ESC);
    assertThat(run("locate", "docs", "hit", "--color", "never").ok()).isEqualTo(plain);
    environment.put("NO_COLOR", "1");
    assertThat(run("locate", "docs", "hit").ok()).isEqualTo(plain);
    assertThat(run("locate", "docs", "hit", "--color=always").ok()).isEqualTo(colored);
  }

  @Test
  void barsAreDrawnOnlyOnATerminalAndThenErased() throws IOException {
    assertThat(run("add", "docs", file("a.txt", "one")).err()).doesNotContain("\r", ESC);

    terminal = true;
    Outcome drawn = run("add", "docs", file("b.txt", "two".repeat(1000)));
    assertThat(drawn.err()).contains("\rReading 100%", "\rIndexing").endsWith("\r" + ESC + "[K");
    assertThat(drawn.ok()).isEqualTo("docs@2: 1 document added\n");

    environment.put("TERM", "dumb");
    assertThat(run("add", "docs", file("c.txt", "three")).err()).doesNotContain("\r", ESC);
  }
}
