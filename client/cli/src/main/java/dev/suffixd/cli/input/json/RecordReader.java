package dev.suffixd.cli.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Documents.Header;
import dev.suffixd.cli.input.document.FieldCheck;
import dev.suffixd.cli.input.document.FieldNames;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.document.TokenIds;
import dev.suffixd.cli.input.json.RecordParts.ValueConsumer;
import dev.suffixd.cli.input.json.RecordShape.Value;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Makes a document of each record of a file, whatever its format. A record is one JSON value. It is
 * parsed twice: for its {@link RecordShape}, and then for its {@link RecordParts}.
 */
public final class RecordReader {
  private static final String NAME_IT =
      "name the text's field with --text-field (--format plain would keep escapes, which hide"
          + " text)";

  /** A factory caches the keys that it has seen, so it is replaced after this many bytes. */
  private static final int BYTES_PER_FACTORY = 4 << 20;

  private final Documents documents;
  private final Fields fields;
  private final boolean table;
  private final boolean tokens;
  private JsonFactory factory = Json.FACTORY.copy();
  private long factoryBytes;
  private ByteBuffer record = ByteBuffer.allocate(0);
  private long line;
  private boolean fieldsNoted;

  /** A fault that ends the reading of one record. */
  private static final class Broken extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final long line;
    final String reason;
    final String remedy;

    Broken(long line, String reason, String remedy) {
      super(reason, null, false, false);
      this.line = line;
      this.reason = reason;
      this.remedy = remedy;
    }
  }

  /**
   * In a {@code table} all rows have the same fields, so a row with unsuitable fields cannot be
   * skipped.
   */
  public RecordReader(Documents documents, boolean table) {
    this.documents = documents;
    this.fields = new Fields(documents.options().records());
    this.table = table;
    this.tokens = documents.kind() == TextKind.TOKENS;
  }

  /**
   * Reads an object, or else a string or an array of ids that is a record by itself.
   *
   * @throws com.fasterxml.jackson.core.JsonProcessingException if it is not valid JSON
   */
  public void read(ByteBuffer json, long firstLine) throws IOException {
    if (factoryBytes > BYTES_PER_FACTORY) {
      factory = Json.FACTORY.copy();
      factoryBytes = 0;
    }
    factoryBytes += json.remaining();
    record = json;
    line = firstLine;
    try (JsonParser parser = open()) {
      if (parser.currentToken() == JsonToken.START_OBJECT) {
        readObject(new RecordShape(fields).scan(parser));
      } else {
        readBare(parser);
      }
    } catch (Broken fault) {
      documents.broken(fault.line, fault.reason, fault.remedy);
    }
  }

  private JsonParser open() throws IOException {
    JsonParser parser = factory.createParser(record.array(), record.position(), record.remaining());
    parser.nextToken();
    return parser;
  }

  private void readBare(JsonParser parser) throws IOException {
    Header header = new Header(line, null, Map.of());
    if (tokens) {
      TokenIds ids = new TokenIds();
      addIds(parser, ids, AttentionMask.NONE);
      documents.send(header, ids.content());
    } else {
      TextParts text = new TextParts();
      text.add(parser);
      documents.text(header, ByteBuffer.wrap(TextParts.join(List.of(text))));
    }
  }

  private void readObject(RecordShape shape) throws IOException {
    if (shape.isEmpty()) {
      return;
    }
    if (shape.twice() != null) {
      throw new Broken(line, "the field '" + shape.twice() + "' comes twice", Documents.REPAIR);
    }
    List<String> chosen = tokens ? idFields(shape) : textFields(shape);
    FieldCheck check = documents.report().fields();
    if (check.isUnused()) {
      check.begin(documents.file().name(), fieldList());
    }
    check.saw(
        fields.named(), path -> shape.has(path) || documents.hasPartition(path), !chosen.isEmpty());
    if (chosen.isEmpty()) {
      throw noText();
    }
    Map<String, ValueConsumer> consumers = new HashMap<>();
    fields.dropped().forEach(path -> consumers.put(path, RecordParts.DISCARD));
    if (tokens) {
      sendIds(shape, chosen, consumers);
    } else {
      sendText(shape, chosen, consumers);
    }
  }

  /**
   * If a record has only ids and the index holds text, the ids' field is chosen, so that it is
   * refused later.
   */
  private List<String> textFields(RecordShape shape) {
    if (fields.areNamed()) {
      return fields.text().stream().distinct().filter(shape::has).toList();
    }
    List<String> strings = first(fields.text().stream().filter(f -> shape.is(f, Value.TEXT)));
    if (!strings.isEmpty() || !shape.chats().isEmpty()) {
      Stream<String> system =
          Stream.of(Fields.SYSTEM)
              .filter(f -> shape.is(f, Value.TEXT) && !fields.dropped().contains(f));
      return strings.isEmpty() ? Stream.concat(system, shape.chats().stream()).toList() : strings;
    }
    return first(
        Stream.of(
                fields.text().stream().filter(shape::has),
                fields.ids().stream().filter(shape::isArray),
                Fields.CHATS.stream()
                    .filter(f -> shape.is(f, Value.NULL) || shape.is(f, Value.EMPTY_ARRAY)))
            .flatMap(each -> each));
  }

  private List<String> idFields(RecordShape shape) {
    if (fields.areNamed()) {
      return textFields(shape);
    }
    Stream<String> present =
        Stream.concat(fields.ids().stream(), fields.text().stream()).filter(shape::has);
    return first(Stream.concat(shape.idField().stream(), present));
  }

  private static List<String> first(Stream<String> paths) {
    return paths.limit(1).toList();
  }

  private void sendText(
      RecordShape shape, List<String> chosen, Map<String, ValueConsumer> consumers)
      throws IOException {
    String only = chosen.getFirst();
    if (chosen.size() == 1 && (shape.is(only, Value.IDS) || fields.ids().contains(only))) {
      throw otherAlphabet(only);
    }
    List<TextParts> parts = new ArrayList<>();
    for (String field : chosen) {
      TextParts text = new TextParts();
      parts.add(text);
      if (shape.is(field, Value.CHAT)) {
        // What is not a string, such as a picture, stays in the metadata.
        ValueConsumer strings =
            (parser, _) -> parser.hasToken(JsonToken.VALUE_STRING) && takeText(parser, field, text);
        Fields.inChat(field).forEach(path -> consumers.putIfAbsent(path, strings));
      } else {
        consumers.put(field, (parser, _) -> takeText(parser, field, text));
      }
    }
    Header header = split(shape, chosen, consumers);
    documents.report().fields().noteProse(header.fields(), documents.report().notes());
    documents.text(header, ByteBuffer.wrap(TextParts.join(parts)));
  }

  private boolean takeText(JsonParser parser, String field, TextParts text) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      return false;
    }
    if (token == JsonToken.VALUE_NULL || parser.isNaN()) {
      return true;
    }
    if (token == JsonToken.VALUE_STRING || (token.isScalarValue() && fields.areNamed())) {
      text.add(parser);
    } else if (token.isScalarValue() || !text.addBytes(parser)) {
      throw wrongType(field);
    }
    return true;
  }

  private void sendIds(RecordShape shape, List<String> chosen, Map<String, ValueConsumer> consumers)
      throws IOException {
    Fields.PER_TOKEN.forEach(path -> consumers.put(path, RecordParts.DISCARD));
    chosen.forEach(field -> consumers.put(Fields.maskOf(field), RecordParts.DISCARD));
    List<TokenIds> parts = new ArrayList<>();
    for (String field : chosen) {
      if (shape.is(field, Value.TEXT) || shape.is(field, Value.CHAT)) {
        throw otherAlphabet(field);
      }
      TokenIds ids = new TokenIds();
      parts.add(ids);
      consumers.put(
          field,
          (parser, _) -> {
            if (parser.hasToken(JsonToken.START_ARRAY)) {
              addMasked(parser, ids, field, shape);
            } else if (!parser.hasToken(JsonToken.VALUE_NULL) && !parser.isNaN()) {
              throw wrongType(field);
            }
            return true;
          });
    }
    documents.send(split(shape, chosen, consumers), TokenIds.join(parts));
  }

  private void addMasked(JsonParser parser, TokenIds ids, String field, RecordShape shape)
      throws IOException {
    AttentionMask mask = shape.maskOf(field).orElse(AttentionMask.NONE);
    int length = shape.is(field, Value.IDS) && mask.length() > 0 ? lengthAt(parser) : mask.length();
    if (length != mask.length() && Fields.ownsMask(field)) {
      throw new Broken(
          line,
          "'%s' has %d ids, and '%s' %d values"
              .formatted(field, length, Fields.maskOf(field), mask.length()),
          "read all ids with --drop-field " + Fields.maskOf(field) + ", " + Documents.REPAIR);
    }
    addIds(parser, ids, length == mask.length() ? mask : AttentionMask.NONE);
  }

  /** Counts the elements of the array that starts at the parser, without moving the parser. */
  private int lengthAt(JsonParser parser) throws IOException {
    int offset = (int) parser.currentTokenLocation().getByteOffset();
    try (JsonParser ahead =
        factory.createParser(
            record.array(), record.position() + offset, record.remaining() - offset)) {
      int length = 0;
      for (ahead.nextToken(); ahead.nextToken() != JsonToken.END_ARRAY; ahead.skipChildren()) {
        length++;
      }
      return length;
    }
  }

  private void addIds(JsonParser parser, TokenIds ids, AttentionMask mask) throws IOException {
    ids.addAll(parser, mask.padding());
    String fault = ids.fault();
    if (fault != null) {
      long at = line + parser.currentTokenLocation().getLineNr() - 1;
      throw new Broken(at, fault, ids.remedy(Documents.REPAIR));
    }
  }

  private Header split(RecordShape shape, List<String> chosen, Map<String, ValueConsumer> consumers)
      throws IOException {
    RecordParts parts = new RecordParts(consumers, fields.id(), documents.limits());
    try (JsonParser parser = open()) {
      parts.read(parser);
    }
    if (!parts.useExactMetadata(fields.dropped())) {
      throw new Broken(
          line,
          "the field '" + Fields.METADATA + "' does not hold one JSON object",
          "leave it out with --drop-field, " + Documents.REPAIR);
    }
    if (parts.isTooLarge()) {
      throw new Broken(line, documents.metadataTooLarge(), Documents.SHRINK_METADATA);
    }
    if (!fieldsNoted) {
      noteFields(shape, chosen, parts);
    }
    return parts.header(line);
  }

  /** A record with a null text is passed over, since a later one may use another field. */
  private void noteFields(RecordShape shape, List<String> chosen, RecordParts parts) {
    List<String> filled = chosen.stream().filter(field -> !shape.is(field, Value.NULL)).toList();
    if (filled.isEmpty()) {
      return;
    }
    String first = filled.getFirst();
    boolean joined = filled.size() > 1 || first.contains("[]") || shape.is(first, Value.CHAT);
    List<String> text = joined ? FieldNames.usual(documents.kind()).text() : parts.keysOf(first);
    documents.noteFields(new FieldNames(text, fields.id()));
    fieldsNoted = true;
  }

  private String fieldList() throws IOException {
    try (JsonParser parser = open()) {
      return FieldList.of(parser);
    }
  }

  private RuntimeException noText() throws IOException {
    String wanted = String.join("' or '", tokens ? fields.all() : fields.text());
    boolean csv = documents.file().fileName().format() == InputFormat.CSV;
    return unfit(
        "no field '%s' among %s".formatted(wanted, fieldList()),
        csv ? NAME_IT + ", or add a header if the table has none" : NAME_IT);
  }

  private RuntimeException wrongType(String field) throws IOException {
    String present = fieldList();
    boolean byColumn = present.contains(".0, ") || present.endsWith(".0");
    return unfit(
        "the field '%s' is not %s, and the record has %s"
            .formatted(field, tokens ? "an array of integers" : "a string", present),
        byColumn ? "if pandas wrote it, give to_json orient='records'" : NAME_IT);
  }

  private RuntimeException otherAlphabet(String field) {
    return unfit(
        "the field '%s' is %s, and the index holds %s"
            .formatted(field, tokens ? "text" : "an array of token ids", documents.kind().label()),
        tokens
            ? "tokenize it, or name the field with its ids with --text-field"
            : "use an index with the alphabet tokens, or name a string field with --text-field");
  }

  private RuntimeException unfit(String reason, String remedy) {
    return table
        ? documents.fatal(line, reason, remedy)
        : new Broken(line, reason, remedy + "; --skip-bad passes over such records");
  }
}
