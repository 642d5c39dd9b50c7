package dev.suffixd.cli.output;

import dev.suffixd.client.Symbols;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One JSON object on one line, written field by field. Keys are the program's own words. */
public final class JsonLine {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final Output out;
  private boolean empty = true;

  JsonLine(Output out) {
    this.out = out.print('{');
  }

  public JsonLine field(String key, long number) {
    key(key).print(number);
    return this;
  }

  public JsonLine field(String key, boolean truth) {
    key(key).print(Boolean.toString(truth));
    return this;
  }

  public JsonLine field(String key, String text) {
    key(key).print('"').print(Escape.JSON, text).print('"');
    return this;
  }

  /**
   * Adds symbols: an array of tokens, a string if they are UTF-8, and otherwise an object with
   * {@code base64}.
   */
  public JsonLine field(String key, Symbols symbols) {
    if (symbols.isTokens()) {
      key(key).print('[').print(symbols.toString()).print(']');
    } else if (symbols.isText()) {
      key(key).print('"').print(Escape.JSON, symbols.toBytes()).print('"');
    } else {
      String base64 = Base64.getEncoder().encodeToString(symbols.toBytes());
      key(key).print("{\"base64\":\"").print(base64).print("\"}");
    }
    return this;
  }

  /** Adds an array of strings. */
  public JsonLine field(String key, List<String> texts) {
    key(key)
        .print(
            texts.stream()
                .map(text -> '"' + Escape.JSON.apply(text) + '"')
                .collect(Collectors.joining(",", "[", "]")));
    return this;
  }

  /** Adds an array with an object for each item. */
  public <T> JsonLine objects(String key, List<T> items, BiConsumer<JsonLine, T> fields) {
    key(key).print('[');
    for (int i = 0; i < items.size(); i++) {
      fields.accept(new JsonLine(i == 0 ? out : out.print(',')), items.get(i));
      out.print('}');
    }
    out.print(']');
    return this;
  }

  /** Adds an object of numbers. */
  public JsonLine field(String key, Map<String, Long> numbers) {
    JsonLine inner = new JsonLine(key(key));
    numbers.forEach((name, number) -> inner.field(Escape.JSON.apply(name), number));
    out.print('}');
    return this;
  }

  /** Adds a document's metadata, which is valid JSON on any number of lines, or empty. */
  public JsonLine metadata(String key, String json) {
    // In valid JSON a C0 character is white space, and DEL or C1 lies inside a string.
    String oneLine =
        CONTROL
            .matcher(json)
            .replaceAll(control ->
                control.group().charAt(0) < ' '
                    ? " "
                    : Matcher.quoteReplacement(Escape.JSON.apply(control.group())));
    key(key).print(json.isEmpty() ? "{}" : oneLine);
    return this;
  }

  /** Ends the object and its line. */
  public void end() {
    out.print('}').endLine();
  }

  private Output key(String key) {
    if (!empty) {
      out.print(',');
    }
    empty = false;
    return out.print('"').print(key).print("\":");
  }
}
