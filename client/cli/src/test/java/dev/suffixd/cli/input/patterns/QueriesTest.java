package dev.suffixd.cli.input.patterns;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.options.TextKind;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueriesTest extends InputFixture {
  private List<String> queries(String path) {
    return Queries.read(path, stdin, TextKind.BYTES).stream()
        .map(query -> query.name() + "=" + new String(query.symbols(), UTF_8))
        .toList();
  }

  @Test
  void patternsComeOneALineWithTheirSpaces() throws IOException {
    String text = "\uFEFFone\r\n\r\n \t\n two é \nlast";
    for (byte[] bytes : List.of(text.getBytes(UTF_8), text.getBytes(UTF_16LE), gzip(text))) {
      pipe(bytes);
      assertThat(queries("-")).containsExactly("null=one", "null= two é ", "null=last");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">x",
        ">x\nfoo\nbar",
        ">x\nERROR\nTODO",
        ">=\n>>\n->",
        "@Override",
        "@Override\nreturn\n+=",
        "@Override\nreturn\n+",
        "{",
        "{\n}",
        "[\n]",
        "{\"text\":",
        "#include\n{"
      })
  void patternsThatStartLikeRecordsStayPatterns(String text) throws IOException {
    assertThat(queries(write("patterns.txt", text).toString()))
        .isEqualTo(text.lines().map(line -> "null=" + line).toList());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ">q one\nac\ngt\n>empty\n",
        "@q\nACGT\n+\n@III\n",
        "{\"id\":\"q\",\"text\":\"ACGT\"}"
      })
  void recordsGiveTheirNames(String text) {
    pipe(text.getBytes(UTF_8));
    assertThat(queries("-")).containsExactly("q=ACGT");
  }

  @Test
  void whatCannotBeReadIsNamed() throws IOException {
    assertThatThrownBy(() -> queries(folder.toString())).hasMessageContaining("is a folder");
    assertThatThrownBy(() -> queries(folder + "/none")).hasMessageContaining("none: no such file");
    String broken = write("q.fa", ">q\nAC!\n").toString();
    assertThatThrownBy(() -> queries(broken))
        .hasMessageContaining("q.fa:2: ")
        .hasMessageNotContaining("--skip-bad");
  }

  @Test
  void linesOfSequenceLoseTheirSpacesAndABadOneIsNamed() {
    assertThat(
            Queries.read(
                "-", new ByteArrayInputStream("GAT TACA \n".getBytes(UTF_8)), TextKind.DNA))
        .singleElement()
        .satisfies(query -> assertThat(query.symbols()).asString().isEqualTo("GATTACA"));
    assertThatThrownBy(() ->
            Queries.read(
                "-", new ByteArrayInputStream("AC\n\nA,C\n".getBytes(UTF_8)), TextKind.DNA))
        .hasMessageStartingWith("stdin:3: ','");
  }
}
