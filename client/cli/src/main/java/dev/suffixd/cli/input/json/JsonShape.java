package dev.suffixd.cli.input.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;

/** What the start of a file holds, if it is read as JSON. */
public final class JsonShape {
  private final Fields fields;
  private final boolean whole;
  private final boolean array;
  private final boolean parses;
  private final boolean escapes;
  private final boolean wrapsList;
  private int objects;
  private boolean hasText;
  private boolean listsLists;
  private boolean listsStrings;

  /**
   * Examines {@code head}, which is either the {@code whole} file or a prefix that may end
   * anywhere.
   */
  public JsonShape(byte[] head, boolean whole, Fields fields) throws IOException {
    this.fields = fields;
    this.whole = whole;
    LookaheadStream in = LookaheadStream.of(head);
    array = JsonGaps.skipPreamble(in) == '[';
    byte[] json = in.readAllBytes();
    parses = scan(json);
    escapes = hasBackslash(json);
    wrapsList = !array && objects <= 1 && isMostlyAList(json);
    if (!parses && objects == 0 && !array) {
      // Where the first record is broken, the lines after it can still show what the file is.
      LookaheadStream lines = LookaheadStream.of(head);
      for (byte[] line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.length > 0 && line[0] == '{') {
          scan(line);
        }
      }
    }
  }

  private boolean scan(byte[] bytes) {
    try (JsonParser parser = Json.FACTORY.createParser(bytes)) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_ARRAY) {
        token = parser.nextToken();
        listsLists = token == JsonToken.START_ARRAY && parser.nextToken().isNumeric();
        listsStrings = token == JsonToken.VALUE_STRING;
      }
      for (; token == JsonToken.START_OBJECT; token = parser.nextToken()) {
        RecordShape record = new RecordShape(fields);
        try {
          record.scan(parser);
        } finally {
          hasText |= record.hasSymbols();
        }
        objects++;
      }
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean hasBackslash(byte[] bytes) {
    for (byte b : bytes) {
      if (b == '\\') {
        return true;
      }
    }
    return false;
  }

  /** Returns whether over half of an object is one field with an array of objects. */
  private static boolean isMostlyAList(byte[] json) {
    long start = json.length;
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      parser.nextToken();
      while (parser.nextFieldName() != null) {
        if (parser.nextToken() != JsonToken.START_ARRAY) {
          parser.skipChildren();
          continue;
        }
        long at = parser.currentTokenLocation().getByteOffset();
        start = parser.nextToken() == JsonToken.START_OBJECT ? at : json.length;
        while (parser.currentToken() != JsonToken.END_ARRAY) {
          parser.skipChildren().nextToken();
        }
        if (2 * (parser.currentLocation().getByteOffset() - start) > json.length) {
          return true;
        }
        start = json.length;
      }
      return false;
    } catch (IOException cutOrBroken) {
      return 2 * start < json.length;
    }
  }

  /**
   * Returns whether the file holds records, with text or without.
   *
   * @param named whether the file's name says JSON, so that less evidence will do
   */
  public boolean isRecords(boolean named) {
    boolean sure = named || objects > 0 || !whole;
    return objects > (array ? 0 : 1)
        || (sure && (hasText || wrapsList))
        || (named && (listsLists || listsStrings));
  }

  /** Returns whether it is one object, whose raw bytes hide some of its text behind escapes. */
  public boolean isEscapedObject(boolean named) {
    return !array && escapes && (whole ? parses && objects == 1 : named);
  }

  /** Returns whether a longer sample could tell more. */
  public boolean isUndecided() {
    return !whole && objects == 0 && !hasText;
  }

  public boolean hasText() {
    return hasText || listsLists || listsStrings;
  }
}
