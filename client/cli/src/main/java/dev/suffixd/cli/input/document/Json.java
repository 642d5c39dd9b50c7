package dev.suffixd.cli.input.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;

/**
 * The JSON dialect of records: no limit on lengths but the record's, and Python's NaN and Infinity.
 */
public final class Json {
  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .build())
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private Json() {}

  /**
   * Returns the value at the parser as compact JSON, with numbers as they were written. If it has
   * more than {@code limit} chars, returns only a prefix that is also longer than the limit.
   */
  public static String copy(JsonParser parser, int limit) throws IOException {
    if (parser.currentToken() == JsonToken.VALUE_STRING && parser.getTextLength() <= limit) {
      return Documents.quote(parser.getText());
    }
    ClippedWriter text = new ClippedWriter(limit);
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      int depth = 0;
      do {
        JsonToken token = parser.currentToken();
        if (!token.isNumeric()) {
          out.copyCurrentEvent(parser);
        } else if (parser.isNaN()) {
          out.writeString(parser.getText());
        } else {
          out.writeNumber(parser.getText());
        }
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
      } while (depth > 0 && parser.nextToken() != null);
    }
    return text.toString();
  }
}
