package dev.suffixd.cli.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a record holds in the fields that matter. It decides which of them is the text. */
public final class RecordShape {
  private static final int MOST_CHATS = 16;
  private static final Set<String> SPEAKER = Set.of("role", "from");
  private static final Set<String> WORDS = Set.of("content", "value", "text", "parts");

  /** What a field holds, judged by its start. */
  public enum Value {
    TEXT,
    IDS,
    CHAT,
    EMPTY_ARRAY,
    NULL,
    OTHER
  }

  private final Fields fields;
  private final Map<String, Value> values = new HashMap<>();
  private final Map<String, AttentionMask> masks = new HashMap<>();
  private final Set<String> chats = new LinkedHashSet<>();
  private boolean empty = true;
  private @Nullable String twice;

  public RecordShape(Fields fields) {
    this.fields = fields;
  }

  /**
   * Scans the object that starts at the parser. If it is truncated or broken, the fields before the
   * fault stay known.
   */
  public RecordShape scan(JsonParser parser) throws IOException {
    scanObject(parser, "", parser.nextFieldName());
    return this;
  }

  /** Returns whether the object is a chat message, with a speaker and content. */
  private boolean scanObject(JsonParser parser, String prefix, @Nullable String firstKey)
      throws IOException {
    boolean speaker = false;
    boolean words = false;
    for (String key = firstKey; key != null; key = parser.nextFieldName()) {
      empty = false;
      String path = prefix.isEmpty() ? key : prefix + key;
      if (values.containsKey(path) && !path.contains("[]") && fields.all().contains(path)) {
        twice = path;
      }
      JsonToken value = parser.nextToken();
      speaker |= value == JsonToken.VALUE_STRING && SPEAKER.contains(key);
      words |= !value.isNumeric() && WORDS.contains(key);
      scanValue(parser, path, prefix.isEmpty());
    }
    return speaker && words;
  }

  private void scanValue(JsonParser parser, String path, boolean top) throws IOException {
    boolean matters = fields.watched().contains(path) || fields.watched().leadInto(path);
    switch (parser.currentToken()) {
      case START_OBJECT -> {
        if (matters) {
          String key = parser.nextFieldName();
          note(path, "base64".equals(key) ? Value.TEXT : Value.OTHER);
          scanObject(parser, path + ".", key);
        } else {
          parser.skipChildren();
        }
      }
      case START_ARRAY -> {
        if (matters && path.endsWith(Fields.MASK) && !fields.all().contains(path)) {
          note(path, Value.OTHER);
          masks.put(path, AttentionMask.read(parser));
        } else if (matters || top) {
          scanArray(parser, path, top);
        } else {
          parser.skipChildren();
        }
      }
      case VALUE_STRING -> note(path, Value.TEXT);
      case VALUE_NULL -> note(path, Value.NULL);
      // pandas writes NaN for a missing string.
      default -> note(path, parser.isNaN() ? Value.NULL : Value.OTHER);
    }
  }

  private void scanArray(JsonParser parser, String path, boolean top) throws IOException {
    String element = path + "[]";
    JsonToken first = parser.nextToken();
    if (first == JsonToken.END_ARRAY) {
      note(path, Value.EMPTY_ARRAY);
      // The fields of an empty array's elements count as null. Only a mistyped field counts as
      // missing.
      fields.text().stream()
          .filter(field -> field.startsWith(element))
          .forEach(field -> note(field, Value.NULL));
      return;
    }
    note(path, first.isNumeric() || first == JsonToken.VALUE_NULL ? Value.IDS : Value.OTHER);
    if (first == JsonToken.START_OBJECT) {
      note(element, Value.OTHER);
      if (scanObject(parser, element + ".", parser.nextFieldName())) {
        noteChat(path, top);
      }
      parser.nextToken();
    }
    boolean matters = fields.watched().contains(element) || fields.watched().leadInto(element);
    for (; !parser.hasToken(JsonToken.END_ARRAY); parser.nextToken()) {
      if (matters) {
        scanValue(parser, element, false);
      } else {
        parser.skipChildren();
      }
    }
  }

  private void note(String path, Value value) {
    if (fields.watched().contains(path)) {
      values.merge(path, value, (first, next) -> first == Value.NULL ? next : first);
    }
  }

  private void noteChat(String path, boolean top) {
    if (fields.text().contains(path)
        || (top && chats.size() < MOST_CHATS && !fields.dropped().contains(path))) {
      values.put(path, Value.CHAT);
      chats.add(path);
    }
  }

  boolean isEmpty() {
    return empty;
  }

  public boolean has(String path) {
    return values.containsKey(path);
  }

  public boolean is(String path, Value value) {
    return values.get(path) == value;
  }

  boolean isArray(String path) {
    return is(path, Value.IDS) || is(path, Value.EMPTY_ARRAY);
  }

  /** Returns a field for text or ids that comes twice, if there is one. */
  @Nullable String twice() {
    return twice;
  }

  /** Returns the fields that are lists of messages, in the record's order. */
  List<String> chats() {
    return List.copyOf(chats);
  }

  public Optional<AttentionMask> maskOf(String ids) {
    String path = Fields.maskOf(ids);
    return fields.dropped().contains(path)
        ? Optional.empty()
        : Optional.ofNullable(masks.get(path));
  }

  /** Returns whether it has text or ids, or a null in the place of text. */
  boolean hasSymbols() {
    return hasText()
        || fields.text().stream().anyMatch(field -> is(field, Value.NULL))
        || fields.all().stream().anyMatch(field -> is(field, Value.IDS));
  }

  private boolean hasText() {
    return fields.text().stream().anyMatch(field -> is(field, Value.TEXT) || is(field, Value.CHAT))
        || (!fields.areNamed() && !chats.isEmpty());
  }

  /** Returns bytes or tokens, or null if only another record can tell. */
  public @Nullable TextKind kind() {
    if (hasText()) {
      return TextKind.BYTES;
    }
    boolean noText = fields.text().stream().anyMatch(field -> is(field, Value.NULL));
    return !noText && idField().filter(field -> is(field, Value.IDS)).isPresent()
        ? TextKind.TOKENS
        : null;
  }

  /** Returns the first field with an array that a {@code tokens} index would read. */
  public Optional<String> idField() {
    return fields.all().stream().filter(this::isArray).findFirst();
  }
}
