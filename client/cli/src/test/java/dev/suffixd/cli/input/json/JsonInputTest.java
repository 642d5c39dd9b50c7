package dev.suffixd.cli.input.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.cli.input.InputFixture;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonInputTest extends InputFixture {
  private static final String A = "{\"id\":\"a\",\"text\":\"one\"}";
  private static final String B = "{\"id\":\"b\",\"text\":\"}\\\"\\\\\"}";

  @Test
  void linesArraysAndJoinedObjectsGiveTheSameRecords() throws IOException {
    String indented = A.replace("{", "{\n  ").replace(",", ",\n  ").replace("}", "\n}");
    for (String file :
        List.of(
            A + "\n" + B + "\n",
            "\uFEFF\r\n" + A + "\r\n\r\n{}\r\n\uFEFF" + B,
            A + "\r" + B,
            A + B,
            "// exported\n" + A + ",\n# more\n" + B,
            indented + "\n" + B,
            "[" + A + "," + B + "]",
            "[\n" + indented + ",\n" + B + ",\n]\n",
            "[" + A + "][][" + B + "]")) {
      for (byte[] bytes : List.of(file.getBytes(UTF_8), file.getBytes(UTF_16))) {
        pipe(bytes);
        assertThat(texts("-")).as(file).containsExactly("a=one", "b=}\"\\");
      }
    }
  }

  @Test
  void theOtherFieldsAreKeptAsGiven() throws IOException {
    String fields =
        "\"z\":1.10,\"id\":123456789012345678901234567890,\"o\":{\"y\":[1E400,-0,null],\"x\":\"😀\"}";
    write("a.jsonl", "{\"content\":\"c\"," + fields + ", \"text\": \"t\"}");
    assertThat(read("a.jsonl").getFirst())
        .extracting(Read::name, Read::text, Read::metadata)
        .containsExactly(
            "123456789012345678901234567890", "t", "{\"content\":\"c\"," + fields + "}");
  }

  @Test
  void metaOptionsGoIntoEveryDocumentOverItsOwnFields() throws IOException {
    meta = Map.of("lang", "en", "a.b", "\"1\"");
    write("a.jsonl", "{\"lang\":0,\"n\":NaN,\"content\":\"c\"}");
    write("b", "plain");
    assertThat(read("a.jsonl", "b"))
        .extracting(Read::metadata)
        .containsExactly(
            "{\"lang\":\"en\",\"n\":\"NaN\",\"a.b\":\"\\\"1\\\"\"}",
            "{\"a.b\":\"\\\"1\\\"\",\"lang\":\"en\"}");
  }

  @Test
  void recordsWithNoIdAreNamedByLineEvenIfTheyShareOne() throws IOException {
    assertThat(
            textsOf("a.json", "[{\"text\":\"x\"},{\"text\":null},\n{\"id\":null,\"text\":\"\"}]"))
        .containsExactly("a.json:1=x", "a.json:1#2=", "a.json:2=");
  }

  @Test
  void loneSurrogatesAreReplacedInTextAndStayEscapesElsewhere() throws IOException {
    write("a.jsonl", "{\"id\":\"\\udc00\",\"text\":\"a\\ud800b\\ud83d\\ude00\\ud800\"}");
    assertThat(read("a.jsonl").getFirst())
        .extracting(Read::name, Read::text, Read::metadata)
        .containsExactly("\\uDC00", "a\uFFFDb😀\uFFFD", "{\"id\":\"\\uDC00\"}");
  }

  @Test
  void aHugeTextAfterLargeMetadataIsRead() throws IOException {
    String text = "x".repeat(21_000_000);
    write("a", "{\"n\":" + "1".repeat(100_000) + ",\"text\":\"" + text + "\"}");
    Read document = read("a").getFirst();
    assertThat(document.text().equals(text)).isTrue();
    assertThat(document.metadata().length()).isEqualTo(100_006);
  }

  @Test
  void aBrokenLineIsNamedAndCostsOnlyItself() throws IOException {
    for (String broken :
        List.of(
            "{\"text\":\"cut",
            "{\"text\":\"cut\\",
            "{\"text\":",
            "{\"text\":\"x\",\"a\":[1,",
            "{\"text\":\"x\"",
            "{",
            "{\"text\" \"x\"}",
            "{'text':'x'}",
            "{\"body\":\"x\"}",
            "{\"text\":7}",
            "{\"text\":\"x\",\"text\":\"y\"}",
            "{\"text\":\"x\",\"a\":" + "[".repeat(64) + "]".repeat(64) + "}",
            "{\"text\":\"x\",\"a\":\"" + "é".repeat(1 << 19) + "\"}",
            "[1,2]",
            "words")) {
      write("a.jsonl", A + "\r\n" + broken + "\r\n" + B + "\r\n" + broken);
      skipBad = false;
      assertRefused("a.jsonl", "a.jsonl:2: ", "--skip-bad");
      skipBad = true;
      assertThat(read("a.jsonl"))
          .extracting(Read::origin)
          .containsExactly("a.jsonl:1", "a.jsonl:3");
      assertThat(inputs.skipped()).isEqualTo(2);
    }
  }

  @Test
  void aBrokenFirstLineDoesNotHideTheFormat() {
    for (String first : List.of("{\"id\":", "```json")) {
      pipe((first + "\n" + A + "\n" + B).getBytes(UTF_8));
      assertRefused("-", "stdin:1: ");
    }
  }

  @Test
  void anArrayCutAnywhereIsAnError() throws IOException {
    String array = "[" + A + ",\n" + B + "]";
    format = InputFormat.JSON;
    for (int length = 1; length < array.length(); length++) {
      write("a.json", array.substring(0, length));
      assertRefused("a.json", "a.json:", "ends within");
    }
  }

  @Test
  void aBrokenElementOfAnArrayCanBeSkipped() throws IOException {
    write("a.json", "[" + A + ",\n{\"text\":\noops}, 7, \"s\",\n" + B + "]");
    assertRefused("a.json", "a.json:3: ", "oops");
    skipBad = true;
    assertThat(names("a.json")).containsExactly("a", "b");
    assertThat(inputs.skipped()).isEqualTo(3);
  }

  @Test
  void latin1IsRefusedWithItsRemedy() throws IOException {
    write("a.jsonl", "{\"text\":\"café au lait\"}".getBytes(ISO_8859_1));
    assertRefused("a.jsonl", "a.jsonl:1: ", "save the file as UTF-8");
  }

  @Test
  void textForASequenceIndexIsChecked() throws IOException {
    kind = TextKind.DNA;
    assertThat(textsOf("a.jsonl", "{\"id\":1,\"text\":\"AC\\nGT\"}")).containsExactly("1=ACGT");
    write("a.jsonl", "\n{\"text\":\"AC\\nG!\"}");
    assertRefused("a.jsonl", "a.jsonl:2: '!'");
  }
}
