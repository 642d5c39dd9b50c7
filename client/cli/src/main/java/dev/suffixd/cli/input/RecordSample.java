package dev.suffixd.cli.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the fields of a file's first telling record hold, or the columns of a table.
 *
 * @param fields in the record's order; an array that is a record by itself has the name {@link
 *     #BARE}
 */
record RecordSample(Map<String, Value> fields) {
  static final String BARE = "";
  static final RecordSample NONE = new RecordSample(Map.of());

  /** What a field holds. */
  enum Value {
    TEXT,
    IDS,
    EMPTY_ARRAY,
    NULL,
    OTHER
  }

  /** Looks at a file of JSON or Parquet records. Any other has {@link #NONE}. */
  static RecordSample of(Planned planned, TextFields names) {
    InputFile file = planned.file();
    try {
      return switch (planned.format()) {
        case JSON -> ofJson(file, names);
        case PARQUET -> ParquetReader.sample(file);
        default -> NONE;
      };
    } catch (IOException e) {
      throw InputException.unreadable(file.name(), e);
    }
  }

  private static RecordSample ofJson(InputFile file, TextFields names) throws IOException {
    byte[] head = file.head(Detector.SAMPLE);
    RecordSample sample = ofJson(Window.of(head), names);
    // A string may follow the ids, in a record that is longer than the sample.
    return head.length < Detector.SAMPLE || sample.kind(names) == TextKind.BYTES
        ? sample
        : ofJson(
            Window.of(file.head(LabelLimits.DEFAULT.metadataBytes() + Detector.SAMPLE)), names);
  }

  private static RecordSample ofJson(Window in, TextFields names) throws IOException {
    RecordSample best = NONE;
    for (int next = JsonGaps.skipPreamble(in); next >= 0; next = JsonGaps.skipComments(in)) {
      if (next == '[' && JsonGaps.opensNumbers(in)) {
        return new RecordSample(Map.of(BARE, Value.IDS));
      } else if (next == '[' || next == ']' || next == ',') {
        in.position++;
      } else if (next != '{') {
        in.skipLine();
      } else {
        int length = JsonExtent.measure(in).length();
        RecordSample sample = ofObject(in.bytes, in.position, length);
        if (sample.kind(names) != null) {
          return sample;
        }
        best = best.idField(names).isPresent() ? best : sample;
        in.position += length;
      }
    }
    return best;
  }

  private static RecordSample ofObject(byte[] bytes, int start, int length) {
    Map<String, Value> fields = new LinkedHashMap<>();
    try (JsonParser parser = Json.FACTORY.createParser(bytes, start, length)) {
      parser.nextToken();
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        fields.put(parser.currentName(), valueAfter(parser));
        while (parser.getParsingContext().getNestingDepth() > 1) {
          parser.nextToken();
        }
      }
    } catch (IOException cutOrBroken) {
      // The fields before the fault still tell, and the reader will report it.
    }
    return new RecordSample(fields);
  }

  /** Tells what the next value is from its start, and leaves the parser within it. */
  static Value valueAfter(JsonParser parser) throws IOException {
    return switch (parser.nextToken()) {
      case VALUE_STRING -> Value.TEXT;
      case VALUE_NULL -> Value.NULL;
      case START_OBJECT -> "base64".equals(parser.nextFieldName()) ? Value.TEXT : Value.OTHER;
      case START_ARRAY ->
          switch (parser.nextToken()) {
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT, VALUE_NULL -> Value.IDS;
            case END_ARRAY -> Value.EMPTY_ARRAY;
            default -> Value.OTHER;
          };
      default -> Value.OTHER;
    };
  }

  /** Returns bytes or tokens, or null if only another record can tell. */
  @Nullable TextKind kind(TextFields names) {
    if (names.text().stream().anyMatch(field -> fields.get(field) == Value.TEXT)) {
      return TextKind.BYTES;
    }
    boolean noText = names.text().stream().anyMatch(field -> fields.get(field) == Value.NULL);
    return !noText && idField(names).map(fields::get).orElse(null) == Value.IDS
        ? TextKind.TOKENS
        : null;
  }

  /** Returns the field that a {@code tokens} index would read, if there is one. */
  Optional<String> idField(TextFields names) {
    return Stream.concat(names.all().stream(), Stream.of(BARE))
        .filter(field -> fields.get(field) == Value.IDS || fields.get(field) == Value.EMPTY_ARRAY)
        .findFirst();
  }
}
