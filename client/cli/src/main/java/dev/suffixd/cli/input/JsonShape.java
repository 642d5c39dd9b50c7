package dev.suffixd.cli.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.RecordSample.Value;
import java.io.IOException;

/** What the start of a file holds, if it is read as JSON. */
final class JsonShape {
  private final TextFields textFields;
  private final boolean whole;
  private final boolean array;
  private final boolean parses;
  private int objects;
  private int withText;

  /** Objects with an empty array where text or ids might be, which is no evidence either way. */
  private int blank;

  private boolean hasId;
  private boolean spansLines;
  private boolean openWithText;

  /** Looks at {@code head}, which is the {@code whole} file or ends anywhere. */
  JsonShape(byte[] head, boolean whole, TextFields textFields) throws IOException {
    this.textFields = textFields;
    this.whole = whole;
    Window in = Window.of(head);
    array = JsonGaps.skipPreamble(in) == '[';
    parses = scan(in.readAllBytes());
    if (!parses && objects == 0 && !array) {
      // Where the first record is broken, the lines after it can still show what the file is.
      boolean first = openWithText;
      Window lines = Window.of(head);
      for (byte[] line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.length > 0 && line[0] == '{') {
          scan(line);
        }
      }
      openWithText = first;
    }
  }

  private boolean scan(byte[] bytes) {
    try (JsonParser parser = Json.FACTORY.createParser(bytes)) {
      JsonToken token = parser.nextToken();
      token = token == JsonToken.START_ARRAY ? parser.nextToken() : token;
      for (; token == JsonToken.START_OBJECT; token = parser.nextToken()) {
        scanObject(parser);
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private void scanObject(JsonParser parser) throws IOException {
    int depth = parser.getParsingContext().getNestingDepth();
    int line = parser.currentTokenLocation().getLineNr();
    openWithText = false;
    boolean empty = false;
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      Value value = RecordSample.valueAfter(parser);
      hasId |= field.equals(Documents.ID);
      boolean forText = textFields.text().contains(field);
      if (forText || textFields.ids().contains(field)) {
        openWithText |=
            value == Value.IDS || (forText && (value == Value.TEXT || value == Value.NULL));
        empty |= value == Value.EMPTY_ARRAY;
      }
      while (parser.getParsingContext().getNestingDepth() > depth) {
        parser.nextToken();
      }
    }
    spansLines |= parser.currentTokenLocation().getLineNr() > line;
    objects++;
    withText += openWithText ? 1 : 0;
    blank += empty && !openWithText ? 1 : 0;
    openWithText = false;
  }

  /**
   * Returns whether the file holds records with text. One indented object with no id is taken for
   * settings, whatever its keys.
   *
   * @param named whether the file's name says JSON, so that less evidence will do
   */
  boolean isRecords(boolean named) {
    if (objects == 0) {
      return openWithText && (named || !whole);
    }
    if (objects == 1 && !array && parses && whole && spansLines && !hasId) {
      return false;
    }
    return (withText > 0 || (openWithText && objects == blank))
        && (named || 2 * withText >= objects - blank);
  }

  /** Returns whether the file holds a series of objects, with text or without. */
  boolean isSeries() {
    return objects > 1 || (array && objects > 0);
  }

  /** Returns whether a longer sample could tell more. */
  boolean isUndecided() {
    return !whole && objects == 0 && !openWithText;
  }

  boolean hasText() {
    return withText > 0;
  }

  boolean isBroken() {
    return whole && !parses;
  }
}
