package dev.suffixd.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A list of expressions may compile to far more than one of them may. */
class ManyExpressionsTest extends CommandFixture {
  @Test
  void fourHundredLargeExpressionsAreCountedAndLocated() throws IOException {
    String letters = "é".repeat(500);
    document("a", "zqx399" + letters + "\nzqx7" + letters + "\nzqx398 " + letters);
    document("b", "zqx399" + letters);
    List<String> expressions =
        IntStream.range(0, 400).mapToObj(i -> "zqx" + i + "\\pL{500}").toList();
    String file = file("expressions", String.join("\n", expressions));

    List<String> counts = run("count", "docs", "--regex", "-f", file, "--json").lines();
    assertThat(counts).hasSize(400);
    for (int i = 0; i < 400; i++) {
      assertThat(counts.get(i)).contains("\"count\":" + (i == 399 ? 2 : i == 7 ? 1 : 0));
    }
    assertThat(run("locate", "docs", "--regex", "-f", file, "--json").lines()).hasSize(3);
  }
}
