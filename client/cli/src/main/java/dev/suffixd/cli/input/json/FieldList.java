package dev.suffixd.cli.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;

/** Lists a record's fields for a message, each as the path that an option takes. */
final class FieldList {
  private static final int MOST = 24;
  private static final int LONGEST = 80;

  private final Set<String> paths = new LinkedHashSet<>();

  private FieldList() {}

  /** Takes a parser at the start of an object. */
  static String of(JsonParser parser) throws IOException {
    FieldList list = new FieldList();
    list.addFields(parser, "");
    return String.join(", ", list.paths.stream().limit(MOST).toList())
        + (list.paths.size() > MOST ? ", ..." : "");
  }

  private void addFields(JsonParser parser, String prefix) throws IOException {
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      add(parser, prefix + key.substring(0, Math.min(key.length(), LONGEST)));
    }
  }

  private void add(JsonParser parser, String path) throws IOException {
    if (paths.size() > MOST) {
      parser.skipChildren();
    } else if (parser.currentToken() == JsonToken.START_OBJECT) {
      addFields(parser, path + ".");
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      boolean objects = false;
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        if (parser.currentToken() == JsonToken.START_OBJECT) {
          objects = true;
          add(parser, path + "[]");
        }
        parser.skipChildren();
      }
      if (!objects) {
        paths.add(path);
      }
    } else {
      paths.add(path);
    }
  }
}
