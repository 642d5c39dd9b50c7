package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.testing.Programs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TsvOutputTest extends CommandFixture {
  /** Prints the rows again as Python has read them. */
  private static final String ECHO =
      """
      import csv, sys
      for row in csv.reader(open(sys.argv[1], newline=""), delimiter="\\t", strict=True):
          print("\\t".join(row))
      """;

  private static final String TEXT = "\"open =1+1 -x @y\n\"open =1+1 -x @y\n=sum \"a\"\n";

  private final List<String> lines = new ArrayList<>();

  @BeforeEach
  void printEveryTable() throws IOException {
    document("\"a", TEXT);
    document("=b", "-" + TEXT);
    String queries = file("q.jsonl", "{\"id\":\"\\\"q\",\"text\":\"open =1+1\"}\n");
    for (String command :
        List.of(
            "locate docs -C 1 --output tsv open =1 \"",
            "count docs -- \"open -x @y +1",
            "documents docs open --counts",
            "next docs ",
            "node docs \"open",
            "walk docs --output tsv",
            "match docs --min-length 3 --occurrences 9 " + queries,
            "repeats docs --min-length 2",
            "shared docs",
            "duplicates docs --min-length 5",
            "unique docs")) {
      List<String> printed = run(command.split(" ", -1)).lines();
      assertThat(printed).as(command).anyMatch(line -> line.contains("\\x22"));
      lines.addAll(printed);
    }
  }

  @Test
  void pythonReadsEveryCellOfEveryRow() throws Exception {
    String table = file("all.tsv", String.join("\n", lines));
    Process python =
        new ProcessBuilder(Programs.require("python3").toString(), "-c", ECHO, table)
            .redirectErrorStream(true)
            .start();
    assertThat(new String(python.getInputStream().readAllBytes(), UTF_8).lines())
        .containsExactlyElementsOf(lines);
  }

  @Test
  void onlyAStrandStartsAsAFormulaDoes() throws IOException {
    assertThat(lines).noneMatch(line -> line.matches("(.*\t)?[-=+@].*")).contains("\\x2Dx\t4");

    run("add", "g", file("g.fa", ">-chr\nGATTACAGGTGTAATCA\n")).ok();
    assertThat(run("locate", "g", "GATTACA", "--output", "tsv").lines())
        .endsWith("GATTACA\t\\x2Dchr\t0\t7\t+", "GATTACA\t\\x2Dchr\t9\t16\t-");
    assertThat(run("repeats", "g", "--min-length", "7").ok()).containsPattern("\t[-+][\t\n]");
    // Other tools join BED on the name.
    assertThat(run("locate", "g", "GATTACA").ok()).startsWith("-chr\t");
  }
}
