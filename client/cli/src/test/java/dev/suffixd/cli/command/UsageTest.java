package dev.suffixd.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest extends CommandFixture {
  @Test
  void everyCommandHasHelpWithAnExample() {
    List<String> commands =
        run("--help").lines().stream()
            .dropWhile(line -> !line.equals("Commands:"))
            .takeWhile(line -> !line.isEmpty())
            .filter(line -> line.matches("  \\w.*"))
            .map(line -> line.strip().split(" ")[0])
            .toList();
    assertThat(commands).contains("serve", "locate", "drop");
    for (String command : commands) {
      assertThat(run(command, "--help").ok())
          .containsSubsequence("Usage: suffixd " + command, "Examples:", "suffixd " + command);
    }
  }

  @Test
  void helpIsACommandToo() {
    assertThat(run("help", "locate").ok()).isEqualTo(run("locate", "--help").ok());
  }

  @Test
  void completionOffersValuesAsTheyAreTyped() {
    assertThat(run("completion", "bash").ok())
        .contains("\"mum-reference\"", "\"file:id\"")
        .doesNotContain("MUM", "UNSPECIFIED", "unspecified", "\"ZSH\"");
  }

  @Test
  void anEmptyAnswerSaysWhenTheFilterIsItsCause() throws IOException {
    document("a", "text");
    String file = file("query", "text");
    for (String line :
        List.of(
            "count docs t",
            "locate docs t",
            "documents docs",
            "next docs t",
            "walk docs",
            "repeats docs",
            "match docs " + file)) {
      assertThat(run((line + " --where no=such").split(" ")).err())
          .as(line)
          .contains("No document passes");
      assertThat(run((line + " --include a").split(" ")).err())
          .as(line)
          .doesNotContain("No document passes");
    }
    assertThat(run("match", "docs", file).err()).contains("Found nothing");
    assertThat(run("duplicates", "docs", "--include", "b", "--rewrite", file, "--force").error())
        .contains("no file was changed");
    assertThat(Path.of(file)).hasContent("text");
  }

  @Test
  void tellsItsVersion() {
    assertThat(run("--version").ok()).matches("suffixd \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          locat docs x                        | try 'locate'
          search docs x                       | try 'locate'
          locate docs x --regx                | try '--regex'
          duplicates docs --rewrite a.gz      | plain JSON Lines
          --json indexes                      | after the command
          locate                              | INDEX
          locate docs                         | no pattern
          locate docs -f -                    | no pattern in -
          locate docs -f /no/such/file        | /no/such/file
          locate docs -x                      | put -- before
          locate docs x --limit -1            | 0 or more
          locate docs x -C 99999999999        | more than
          locate docs x --output xml          | grep, vimgrep, bed, tsv
          locate docs x --output bed --json   | --json and --output
          locate docs --hex abc               | two digits
          locate docs x --where =en           | KEY=VALUE
          locate other x                      | other
          locate docs@9 x                     | 9
          extract docs b                      | b
          extract docs a --start 99           | 99
          info docs more                      | unexpected argument 'more'
          indexes --server a/b                | HOST:PORT
          add docs                            | PATH
          add docs /no/such/file              | no such file
          add docs - --format xml             | fasta
          add docs - --shard-size lots        | 64M
          add 1st -                           | 1st
          serve --listen nowhere              | HOST:PORT
          """)
  void mistakeIsToldInOneLine(String line, String expected) {
    if (line.contains("docs")) {
      document("a", "text");
    }
    stdin = new byte[0];
    Outcome outcome = run(line.split(" "));
    assertThat(outcome.error()).contains(expected);
    assertThat(outcome.err()).hasLineCount(1);
  }

  @Test
  void serverThatHasStoppedIsNamed() {
    String address = useServer();
    stopServer();
    assertThat(run("indexes").error()).contains(address, "suffixd serve");
  }

  @ParameterizedTest
  @CsvSource({"Broken pipe, 0, 0", "No space left on device, 2, 1"})
  void onlyAClosedPipeEndsQuietly(String reason, int status, int lines) {
    document("a", "hit\n".repeat(20_000));
    OutputStream refusing =
        new OutputStream() {
          @Override
          public void write(int symbol) throws IOException {
            throw new IOException(reason);
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Commands.run(host(refusing, err), "locate", "docs", "hit")).isEqualTo(status);
    assertThat(err.toString(UTF_8).lines()).hasSize(lines).allMatch(line -> line.contains(reason));
  }
}
