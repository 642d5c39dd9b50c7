package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.suffixd.client.Symbols;
import dev.suffixd.testing.Seeded;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonOutputTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Output out = new Output(bytes, false, false);

  private String printed() {
    out.flush();
    return bytes.toString(UTF_8);
  }

  @Test
  void escapesControlsAndNoOtherCharacters() {
    out.json().field("\"", "\0\b\t\n\f\r\033\177\233\\/é€😀").end();
    assertThat(printed())
        .isEqualTo("{\"\\\"\":\"\\u0000\\u0008\\t\\n\\u000C\\r\\u001B\\u007F\\u009B\\\\/é€😀\"}\n");
  }

  @Test
  void writesEveryKindOfValue() {
    out.json()
        .field("bytes", Symbols.of(new byte[] {(byte) 0xFF}))
        .field("ids", Symbols.ofTokens(7, -1))
        .field("none", OptionalLong.empty())
        .field("tags", List.of("a", "b"))
        .field("sums", Map.of("a", 1L))
        .objects("items", List.of(1, 2), (json, item) -> json.field("n", item))
        .end();
    assertThat(printed())
        .isEqualTo(
            """
            {"bytes":{"base64":"/w=="},"ids":[7,4294967295],"none":null,"tags":["a","b"],\
            "sums":{"a":1},"items":[{"n":1},{"n":2}]}
            """);
  }

  @Test
  void metadataKeepsItsSpellingOnOneLine() {
    String metadata = "{\"a\":\n1.50, \"b\":\"\233\"}";
    out.json().metadata("m", metadata).end();
    out.json().fieldsOf(metadata).field("z", 1).end();
    out.json().field("id", 1).fieldsOf(metadata).fieldsOf("{ }").field("z", 1).end();
    assertThat(printed())
        .isEqualTo(
            """
            {"m":{"a": 1.50, "b":"\\u009B"}}
            {"a": 1.50, "b":"\\u009B","z":1}
            {"id":1,"a": 1.50, "b":"\\u009B","z":1}
            """);
  }

  @Test
  void linesStayInTheBufferInOrderWithOtherText() {
    out.json().field("a", 1).end();
    out.print("text").endLine();
    out.json().field("b", true).end();
    assertThat(bytes.size()).isZero();
    assertThat(printed()).isEqualTo("{\"a\":1}\ntext\n{\"b\":true}\n");
  }

  @Test
  void surrogatePairsSurviveTheEdgesOfTheGeneratorsBuffers() {
    String text = "😀".repeat(9000) + "a" + "😀".repeat(9000);
    String object = "{\"" + text + "\":\"" + text + "\"}";
    out.json().field(text, text).end();
    out.json().metadata("m", object).end();
    assertThat(printed()).isEqualTo(object + "\n{\"m\":" + object + "}\n");
  }

  @Seeded(5)
  void aParserReadsTheTextBack(long seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("😀");
    random.ints(2000, 0, 0x100).forEach(text::appendCodePoint);
    random.ints(100, 0, 0xD800).forEach(text::appendCodePoint);
    out.json().field("text", Symbols.of(text.toString())).end();
    String line = printed().strip();
    assertThat(line).doesNotContainPattern("\\p{Cc}");
    try (JsonParser parser = new JsonFactory().createParser(line)) {
      parser.nextToken();
      parser.nextToken();
      assertThat(parser.nextTextValue()).isEqualTo(text.toString());
    }
  }
}
