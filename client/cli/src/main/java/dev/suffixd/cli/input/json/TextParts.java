package dev.suffixd.cli.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.Base64;
import java.util.List;

/** The strings of one field, in UTF-8, with a line break between them. */
final class TextParts {
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();
  private boolean started;

  /** Returns the text of several fields, in their order. */
  static byte[] join(List<TextParts> fields) throws IOException {
    TextParts all = fields.getFirst();
    for (TextParts field : fields.subList(1, fields.size())) {
      if (field.started) {
        field.text.writeTo(all.next());
      }
    }
    return all.text.toByteArray();
  }

  private ByteArrayOutputStream next() {
    if (started) {
      text.write('\n');
    }
    started = true;
    return text;
  }

  /** Adds the string, number or truth value at the parser. */
  void add(JsonParser parser) throws IOException {
    CharsetEncoder encoder =
        UTF_8
            .newEncoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .replaceWith("\uFFFD".getBytes(UTF_8));
    try (Writer out = new OutputStreamWriter(next(), encoder)) {
      parser.getText(out);
    }
  }

  /**
   * Adds the object at the parser if it is {@code {"base64": "…"}}, the form in which commands
   * print text that is not UTF-8. Any other object may be partly consumed.
   */
  boolean addBytes(JsonParser parser) throws IOException {
    if (!"base64".equals(parser.nextFieldName()) || parser.nextToken() != JsonToken.VALUE_STRING) {
      return false;
    }
    try {
      next().write(Base64.getDecoder().decode(parser.getText()));
    } catch (IllegalArgumentException notBase64) {
      return false;
    }
    return parser.nextToken() == JsonToken.END_OBJECT;
  }
}
