package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.Documents.Header;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON Lines, objects one after another, and arrays of objects. For an index of tokens, an
 * array of ids may stand for an object.
 */
final class JsonReader {
  private static final String REMEDY = Documents.REPAIR + " (--format plain reads it as it is)";
  private static final Pattern INTEGERS = Pattern.compile("\\[-?\\d[-\\d,]*]");

  /** How commands print text that is not UTF-8. */
  private static final Pattern BYTES = Pattern.compile("\\{\"base64\":\"([^\"]*+)\"}");

  /** Jackson's advice to programmers, and places that count from the record's start. */
  private static final Pattern ASIDE =
      Pattern.compile("(?s)(: enable `| \\(not recog| \\(for | \\(start marker).*");

  /** A factory remembers the keys that it has seen, so a new one follows after so many bytes. */
  private static final int BYTES_PER_FACTORY = 4 << 20;

  private final Window in;
  private final Documents documents;
  private final List<String> textFields;
  private final boolean tokens;
  private final CharsetEncoder encoder =
      UTF_8
          .newEncoder()
          .onMalformedInput(CodingErrorAction.REPLACE)
          .replaceWith("\uFFFD".getBytes(UTF_8));

  private JsonFactory factory = Json.FACTORY.copy();
  private long factoryBytes;

  /** The parts of a record. A string in the preferred text field is not among the fields. */
  private static final class Parts {
    final Map<String, String> fields = new LinkedHashMap<>();

    /** For an index of tokens, the arrays that may be its ids. They are parsed once it is known. */
    final Map<String, Array> arrays = new HashMap<>();

    @Nullable String id;
    @Nullable ByteBuffer text;
    @Nullable String textField;
    boolean textTwice;

    /** The chars of the fields that can only be metadata. Past the limit, parsing stops. */
    long metadataChars;
  }

  /** Where an array lies among the window's bytes, and the line on which it starts. */
  private record Array(int start, int end, long line) {}

  JsonReader(Window in, Documents documents) {
    this.in = in;
    this.documents = documents;
    this.textFields = documents.textFields();
    this.tokens = documents.kind() == TextKind.TOKENS;
  }

  void read() throws IOException {
    boolean bareObjects = false;
    for (int next = JsonGaps.skipComments(in); next >= 0; next = JsonGaps.skipComments(in)) {
      if (next == '['
          && tokens
          && (bareObjects || JsonGaps.opensNumbers(in) || opensWithEmptyLine())) {
        bareObjects = true;
        readBareObject();
      } else if (next == '[' && !bareObjects && JsonGaps.opensNumbers(in)) {
        documents.broken(
            in.line,
            "a record must be a JSON object, not an array of ids, since the index holds "
                + documents.kind().label(),
            REMEDY);
        in.skipLine();
      } else if (next == '[' && !bareObjects) {
        readArray();
      } else if (next == ',') {
        in.position++;
      } else if (next == '{') {
        bareObjects = true;
        readBareObject();
      } else {
        documents.broken(in.line, "a record must be a JSON object", REMEDY);
        in.skipLine();
      }
    }
  }

  /** Tells {@code []} as the first of several lines of ids from an array of no records. */
  private boolean opensWithEmptyLine() throws IOException {
    return in.peek(1) == ']' && in.peek(JsonGaps.afterSpace(in, 2)) == '[';
  }

  private void readBareObject() throws IOException {
    JsonExtent extent = JsonExtent.measure(in);
    if (extent.isTooLarge()) {
      JsonExtent skipped = skipTooLarge();
      if (!skipped.closed() && skipped.lines() == 0) {
        in.skipLine();
      }
      return;
    }
    if (extent.closed()) {
      readRecord(extent);
      return;
    }
    documents.broken(in.line, "the record is cut short, or a quote or bracket is missing", REMEDY);
    // An indented record opens with a lone bracket, and its inner lines are no records.
    boolean indented = Window.isLineEnd(in.peek(1));
    do {
      in.skipLine();
    } while (indented && in.peek(0) >= 0 && in.peek(0) != '{');
  }

  private JsonExtent skipTooLarge() throws IOException {
    documents.broken(in.line, RecordLimit.exceededBy("the record"), RecordLimit.REMEDY);
    return JsonExtent.skip(in);
  }

  private void readArray() throws IOException {
    in.position++;
    for (int next = JsonGaps.skipComments(in); next != ']'; next = JsonGaps.skipComments(in)) {
      if (next == ',') {
        in.position++;
        continue;
      }
      long line = in.line;
      JsonExtent extent = JsonExtent.measure(in);
      if (extent.isTooLarge()) {
        if (!skipTooLarge().closed() && in.has(1)) {
          throw unbalanced(line);
        }
      } else if (extent.closed()) {
        readRecord(extent);
      } else if (in.peek(extent.length()) < 0) {
        documents.broken(line, "the file ends within its array of records", REMEDY);
        in.position = in.limit;
        return;
      } else {
        throw unbalanced(line);
      }
    }
    in.position++;
  }

  private InputException unbalanced(long line) {
    return documents.fatal(
        line,
        "a quote or bracket is missing, so the array's records cannot be told apart",
        "repair the file, or read it as it is with --format plain");
  }

  private void readRecord(JsonExtent extent) throws IOException {
    long line = in.line;
    int start = in.position;
    in.position += extent.length();
    in.line += extent.lines();
    boolean bareIds = tokens && in.bytes[start] == '[';
    if (in.bytes[start] != '{' && !bareIds) {
      documents.broken(line, "a record must be a JSON object", REMEDY);
      return;
    }
    int deepest = documents.limits().metadataDepth();
    if (extent.depth() > deepest) {
      documents.broken(
          line,
          "the record is nested more than " + deepest + " levels deep",
          "raise --max-metadata-depth, " + REMEDY);
      return;
    }
    if (factoryBytes > BYTES_PER_FACTORY) {
      factory = Json.FACTORY.copy();
      factoryBytes = 0;
    }
    factoryBytes += extent.length();
    Parts parts;
    try (JsonParser parser = factory.createParser(in.bytes, start, extent.length())) {
      if (bareIds) {
        parser.nextToken();
        sendIds(new Header(line, null, Map.of()), line, parser);
        return;
      }
      parts = tokens ? parseWithIds(parser, start, line) : parse(parser);
    } catch (JsonProcessingException e) {
      int within = e.getLocation() == null ? 0 : e.getLocation().getLineNr() - 1;
      String reason = ASIDE.matcher(e.getOriginalMessage()).replaceFirst("");
      documents.broken(
          line + Math.clamp(within, 0, extent.lines()),
          "not valid JSON (" + reason + ")",
          reason.contains("UTF-8") ? "save the file as UTF-8" : REMEDY);
      return;
    }
    send(line, parts);
  }

  private Parts parseWithIds(JsonParser parser, int start, long line) throws IOException {
    Parts parts = new Parts();
    parser.nextToken();
    while (!isOverLimit(parts) && parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      JsonToken value = parser.nextToken();
      noteId(field, parser, parts);
      boolean candidate = textFields.contains(field);
      if (candidate && parts.fields.containsKey(field)) {
        parts.textTwice = true;
        parts.textField = field;
      }
      if (documents.leavesOut(field)) {
        parser.skipChildren();
      } else if (candidate && value == JsonToken.START_ARRAY) {
        JsonLocation from = parser.currentTokenLocation();
        int end = start + (int) parser.skipChildren().currentLocation().getByteOffset();
        parts.arrays.put(
            field, new Array(start + (int) from.getByteOffset(), end, line + from.getLineNr() - 1));
        // Keeps the field's place, should it turn out to be metadata.
        parts.fields.put(field, "[]");
      } else {
        keep(field, parser, parts);
      }
    }
    return parts;
  }

  private void keep(String field, JsonParser parser, Parts parts) throws IOException {
    boolean mayBeText = textFields.contains(field);
    boolean mayBeBytes = mayBeText && !tokens && parser.currentToken() == JsonToken.START_OBJECT;
    String value = Json.copy(parser, mayBeBytes ? RecordLimit.BYTES : metadataLimit());
    String replaced = parts.fields.put(field, value);
    if (!mayBeText) {
      parts.metadataChars +=
          value.length() + (replaced == null ? field.length() : -replaced.length());
    }
  }

  private int metadataLimit() {
    return documents.limits().metadataBytes();
  }

  private boolean isOverLimit(Parts parts) {
    return parts.metadataChars > metadataLimit();
  }

  private void noteId(String field, JsonParser parser, Parts parts) throws IOException {
    JsonToken value = parser.currentToken();
    if (field.equals(Documents.ID)
        && (value == JsonToken.VALUE_STRING || (value.isNumeric() && !parser.isNaN()))) {
      // One char past the limit is enough to refuse the name.
      int length =
          Math.min(
              parser.getTextLength(),
              Math.max(metadataLimit(), documents.limits().nameBytes()) + 1);
      parts.id =
          Names.escapeLoneSurrogates(
              new String(parser.getTextCharacters(), parser.getTextOffset(), length));
    }
  }

  private Parts parse(JsonParser parser) throws IOException {
    Parts parts = new Parts();
    parser.nextToken();
    while (!isOverLimit(parts) && parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      boolean string = parser.nextToken() == JsonToken.VALUE_STRING;
      noteId(field, parser, parts);
      int rank = string ? textFields.indexOf(field) : -1;
      parts.textTwice |= field.equals(parts.textField);
      if (rank == 0 || (rank > 0 && parts.text == null)) {
        parts.textField = field;
        parts.text =
            encoder.encode(
                CharBuffer.wrap(
                    parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength()));
      }
      if (rank != 0) {
        // A preferred field may still follow, and then this one is metadata.
        keep(field, parser, parts);
      }
    }
    return parts;
  }

  private void send(long line, Parts parts) throws IOException {
    Header header = new Header(line, parts.id, parts.fields);
    if (isOverLimit(parts)) {
      documents.metadataTooLarge(line);
    } else if (parts.textTwice) {
      documents.broken(line, "the field '" + parts.textField + "' comes twice", REMEDY);
    } else if (parts.text != null) {
      parts.fields.remove(parts.textField);
      documents.text(header, parts.text);
    } else if (!parts.arrays.isEmpty()) {
      sendWithIds(header, parts.arrays);
    } else if (!parts.fields.isEmpty()) {
      sendWithoutText(header);
    }
  }

  private void sendWithIds(Header header, Map<String, Array> arrays) throws IOException {
    String field = documents.textField(arrays::containsKey, _ -> false).orElseThrow();
    Array ids = Objects.requireNonNull(arrays.remove(field));
    header.fields().remove(field);
    for (Map.Entry<String, Array> other : arrays.entrySet()) {
      try (JsonParser parser = open(other.getValue())) {
        header.fields().put(other.getKey(), Json.copy(parser, metadataLimit()));
      }
    }
    try (JsonParser parser = open(ids)) {
      sendIds(header, ids.line(), parser);
    }
  }

  private JsonParser open(Array array) throws IOException {
    JsonParser parser = factory.createParser(in.bytes, array.start(), array.end() - array.start());
    parser.nextToken();
    return parser;
  }

  private void sendIds(Header header, long line, JsonParser parser) throws IOException {
    TokenIds ids = TokenIds.ofJson(parser);
    documents.tokens(header, line + parser.currentTokenLocation().getLineNr() - 1, ids);
  }

  private void sendWithoutText(Header header) throws IOException {
    Map<String, String> fields = header.fields();
    Predicate<String> hasIds = name -> INTEGERS.matcher(fields.getOrDefault(name, "")).matches();
    String field = documents.textField(hasIds, fields::containsKey).orElse("");
    String value = fields.remove(field);
    String remedy =
        "name the text's field with --text-field, read the file as it is with --format plain,"
            + " or use --skip-bad";
    if (value == null) {
      documents.broken(header.line(), documents.noTextAmong(fields.keySet()), remedy);
    } else if (value.equals("null") || value.equals("\"NaN\"")) {
      documents.send(header, InputStream.nullInputStream());
    } else {
      byte[] bytes = bytes(value);
      if (tokens ? bytes != null || value.startsWith("\"") : INTEGERS.matcher(value).matches()) {
        documents.broken(
            header.line(), documents.otherAlphabet(field), documents.otherAlphabetRemedy());
      } else if (bytes == null) {
        documents.broken(header.line(), documents.wrongType(field), remedy);
      } else {
        documents.text(header, ByteBuffer.wrap(bytes));
      }
    }
  }

  private static byte @Nullable [] bytes(String value) {
    Matcher encoded = BYTES.matcher(value);
    try {
      return encoded.matches() ? Base64.getDecoder().decode(encoded.group(1)) : null;
    } catch (IllegalArgumentException notBase64) {
      return null;
    }
  }
}
