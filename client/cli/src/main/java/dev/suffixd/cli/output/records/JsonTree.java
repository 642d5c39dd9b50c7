package dev.suffixd.cli.output.records;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.report.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * JSON as Java values: a {@link Struct}, a {@code List}, a {@code String} or a {@link Literal}. A
 * record also has {@code Symbols} in its text field.
 */
final class JsonTree {
  static final Literal NULL = new Literal(JsonToken.VALUE_NULL, "null");

  private JsonTree() {}

  /** An object, with its fields in order. */
  record Struct(Map<String, Object> fields) {
    Struct() {
      this(new LinkedHashMap<>());
    }
  }

  /** A number, a truth value or null, as it was written. */
  record Literal(JsonToken token, String text) {}

  /** Parses a document's metadata, which is one object or empty. */
  static Struct parse(String metadata) throws IOException {
    try (JsonParser parser = Json.FACTORY.createParser(metadata)) {
      return parser.nextToken() == null ? new Struct() : (Struct) read(parser);
    }
  }

  private static Object read(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Struct object = new Struct();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        object.fields().put(key, read(parser));
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(read(parser));
      }
      return items;
    }
    return token == JsonToken.VALUE_STRING
        ? parser.getText()
        : new Literal(token, parser.getText());
  }

  /** Returns a value of metadata as compact JSON. */
  static String format(Object value) {
    return switch (value) {
      case Struct object ->
          object.fields().entrySet().stream()
              .map(field -> format(field.getKey()) + ":" + format(field.getValue()))
              .collect(Collectors.joining(",", "{", "}"));
      case List<?> items ->
          items.stream().map(JsonTree::format).collect(Collectors.joining(",", "[", "]"));
      case Literal literal -> literal.text();
      default -> Names.escapeLoneSurrogates(Documents.quote((String) value));
    };
  }

  /** Returns whether UTF-8 can hold the string, which it cannot if a surrogate stands alone. */
  static boolean isWellFormed(String text) {
    return Names.escapeLoneSurrogates(text).equals(text);
  }
}
