package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.Documents.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON Lines, objects one after another, and arrays of objects. */
final class JsonReader {
  private static final String REMEDY = Documents.REPAIR + " (--format plain reads it as it is)";
  private static final Pattern INTEGERS = Pattern.compile("\\[-?\\d[-\\d,]*]");

  /** How commands print text that is not UTF-8. */
  private static final Pattern BYTES = Pattern.compile("\\{\"base64\":\"([^\"]*+)\"}");

  /** Jackson's advice to programmers, and places that count from the record's start. */
  private static final Pattern ASIDE =
      Pattern.compile("(?s)(: enable `| \\(not recog| \\(for | \\(start marker).*");

  private final Window in;
  private final Documents documents;
  private final List<String> textFields;
  private final CharsetEncoder encoder =
      UTF_8
          .newEncoder()
          .onMalformedInput(CodingErrorAction.REPLACE)
          .replaceWith("\uFFFD".getBytes(UTF_8));

  /** The parts of a record. A string in the preferred text field is not among the fields. */
  private static final class Parts {
    final Map<String, String> fields = new LinkedHashMap<>();
    @Nullable String id;
    @Nullable ByteBuffer text;
    @Nullable String textField;
    boolean textTwice;
  }

  JsonReader(Window in, Documents documents) {
    this.in = in;
    this.documents = documents;
    this.textFields = documents.textFields();
  }

  void read() throws IOException {
    boolean bareObjects = false;
    for (int next = JsonGaps.skipComments(in); next >= 0; next = JsonGaps.skipComments(in)) {
      if (next == '[' && !bareObjects) {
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

  private void readBareObject() throws IOException {
    JsonExtent extent = JsonExtent.measure(in);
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

  private void readArray() throws IOException {
    in.position++;
    for (int next = JsonGaps.skipComments(in); next != ']'; next = JsonGaps.skipComments(in)) {
      if (next == ',') {
        in.position++;
        continue;
      }
      JsonExtent extent = JsonExtent.measure(in);
      if (extent.closed()) {
        readRecord(extent);
      } else if (in.peek(extent.length()) < 0) {
        documents.broken(in.line, "the file ends within its array of records", REMEDY);
        in.position = in.limit;
        return;
      } else {
        throw documents.fatal(
            in.line,
            "a quote or bracket is missing, so the array's records cannot be told apart",
            "repair the file, or read it as it is with --format plain");
      }
    }
    in.position++;
  }

  private void readRecord(JsonExtent extent) throws IOException {
    long line = in.line;
    int start = in.position;
    in.position += extent.length();
    in.line += extent.lines();
    if (in.bytes[start] != '{') {
      documents.broken(line, "a record must be a JSON object", REMEDY);
      return;
    }
    if (extent.depth() > Documents.MAX_METADATA_DEPTH) {
      documents.broken(line, "the record is nested more than 64 levels deep", REMEDY);
      return;
    }
    Parts parts;
    try (JsonParser parser = Json.FACTORY.createParser(in.bytes, start, extent.length())) {
      parts = parse(parser);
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

  private Parts parse(JsonParser parser) throws IOException {
    Parts parts = new Parts();
    parser.nextToken();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String field = parser.currentName();
      JsonToken value = parser.nextToken();
      boolean string = value == JsonToken.VALUE_STRING;
      if (field.equals(Documents.ID) && (string || (value.isNumeric() && !parser.isNaN()))) {
        parts.id = Names.escapeLoneSurrogates(parser.getText());
      }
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
        parts.fields.put(field, Json.copy(parser));
      }
    }
    return parts;
  }

  private void send(long line, Parts parts) throws IOException {
    Header header = new Header(line, parts.id, parts.fields);
    if (parts.textTwice) {
      documents.broken(line, "the field '" + parts.textField + "' comes twice", REMEDY);
    } else if (parts.text != null) {
      parts.fields.remove(parts.textField);
      documents.text(header, parts.text);
    } else if (!parts.fields.isEmpty()) {
      sendWithoutText(header);
    }
  }

  private void sendWithoutText(Header header) throws IOException {
    Map<String, String> fields = header.fields();
    String field = textFields.stream().filter(fields::containsKey).findFirst().orElse(null);
    String value = field == null ? null : fields.remove(field);
    String remedy =
        "name the text's field with --text-field, read the file as it is with --format plain,"
            + " or use --skip-bad";
    if (value == null) {
      documents.broken(header.line(), documents.noTextAmong(fields.keySet()), remedy);
    } else if (value.equals("null") || value.equals("\"NaN\"")) {
      documents.text(header, ByteBuffer.allocate(0));
    } else if (INTEGERS.matcher(value).matches()) {
      throw documents.tokensNotSupported(header.line(), String.valueOf(field));
    } else {
      byte[] bytes = bytes(value);
      if (bytes == null) {
        documents.broken(header.line(), "the field '" + field + "' is not a string", remedy);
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
