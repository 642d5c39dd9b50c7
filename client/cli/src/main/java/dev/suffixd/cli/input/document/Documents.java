package dev.suffixd.cli.input.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.LabelLimits;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Makes documents of what the readers find in one file: names, metadata, and broken records. */
public final class Documents {
  /** The remedy for a record that is simply wrong. */
  public static final String REPAIR = "repair the file, or pass over such records with --skip-bad";

  public static final String SHRINK_METADATA =
      "leave a large field out with --drop-field, raise --max-metadata, " + REPAIR;

  /**
   * A record without its text.
   *
   * @param line where it starts; in Parquet, its row
   * @param fields its metadata, with values in JSON
   */
  public record Header(long line, @Nullable String id, Map<String, String> fields) {
    /** Parses a FASTA or FASTQ header line, including its first character. */
    public static Header ofSequence(long line, byte[] bytes) {
      String text = Names.decode(bytes, 1, bytes.length).strip();
      int end = 0;
      while (end < text.length() && !LookaheadStream.isSpace(text.charAt(end))) {
        end++;
      }
      String description = text.substring(end).strip();
      return new Header(
          line,
          text.substring(0, end),
          description.isEmpty() ? Map.of() : Map.of("description", quote(description)));
    }
  }

  private final InputFile file;
  private final InputOptions options;
  private final Map<String, String> partitions;
  private final TextKind kind;
  private final ReadingReport report;
  private Map<String, ColumnType> types = Map.of();
  private final DocumentSink sink;
  private final String source;
  private long lastLine;
  private long onLastLine;

  public Documents(
      InputFile file,
      InputOptions options,
      TextKind kind,
      ReadingReport report,
      DocumentSink sink) {
    this.file = file;
    this.options = options;
    this.partitions = Partitions.of(file.source());
    this.kind = kind;
    this.report = report;
    this.sink = sink;
    this.source = Objects.requireNonNullElse(options.source(), file.source());
  }

  public static String quote(String text) {
    StringBuilder out = new StringBuilder(text.length() + 2).append('"');
    JsonStringEncoder.getInstance().quoteAsString(text, out);
    return out.append('"').toString();
  }

  public InputFile file() {
    return file;
  }

  public boolean hasPartition(String key) {
    return partitions.containsKey(key);
  }

  public InputOptions options() {
    return options;
  }

  public ReadingReport report() {
    return report;
  }

  /** Returns whether the index's alphabet was chosen from this input, and not by the user. */
  boolean isKindChosen() {
    return options.kind() == null;
  }

  public TextKind kind() {
    return kind;
  }

  /** Reports the fields of a record's text and id. Only the first report of a source counts. */
  public void noteFields(FieldNames names) {
    report.fieldNames().putIfAbsent(source, new FieldNames(names.text(), names.id(), types));
  }

  /** Reports the types of a table's columns, before its first record. */
  public void noteTypes(Map<String, ColumnType> declared) {
    types = declared;
  }

  /** Reports a broken record: counts it under {@code --skip-bad}, and throws otherwise. */
  public void broken(long line, String reason, String remedy) {
    if (!options.records().skipBad()) {
      throw fatal(line, reason, remedy);
    }
    report.skips().add(source, file.name() + ":" + line + ": " + reason);
  }

  /** Returns the error for damage that cannot be skipped. */
  public InputException fatal(long line, String reason, String remedy) {
    return InputException.inRecord(file.name() + ":" + line + ": " + reason, remedy);
  }

  /** Sends the whole file as one document. */
  public void plain(LookaheadStream content) throws IOException {
    String metadata = metadata(Map.of());
    Body body =
        in ->
            sink.accept(
                new InputDocument(
                    file.name(),
                    source,
                    metadata,
                    file.name(),
                    options.source() == null && file.path() != null,
                    in));
    if (kind == TextKind.BYTES) {
      body.send(content);
      return;
    }
    if (kind == TextKind.TOKENS) {
      TokenIds ids = TokenIds.ofText(content);
      if (ids.fault() == null) {
        body.send(ids.content());
      } else {
        broken(
            content.line,
            "the index holds tokens, and " + ids.fault(),
            ids.remedy(
                "write ids as 12,7,99, or give the file's --format and --text-field if it holds"
                    + " records"));
      }
      return;
    }
    Sequences.plain(content, this, body);
  }

  /** Sends a record's text, which for a sequence index is checked and loses its white space. */
  public void text(Header header, ByteBuffer text) throws IOException {
    InputStream content = new ByteArrayInputStream(text.array(), text.arrayOffset(), text.limit());
    if (kind == TextKind.BYTES) {
      send(header, content);
      return;
    }
    Sequences.text(header, new LookaheadStream(content), this);
  }

  /** Sends the symbols of a document whose name and metadata are already known. */
  interface Body {
    void send(InputStream content) throws IOException;
  }

  /** Sends a record whose symbols need no more checking. */
  public void send(Header header, InputStream content) throws IOException {
    onLastLine = header.line() == lastLine ? onLastLine + 1 : 1;
    lastLine = header.line();
    String origin = file.name() + ":" + header.line();
    String id = header.id();
    Map<String, String> fields = new LinkedHashMap<>(header.fields());
    partitions.forEach(fields::putIfAbsent);
    options.records().dropFields().forEach(fields::remove);
    String name;
    if (id == null || id.isEmpty() || options.records().names() == Naming.FILE_LINE) {
      name = onLastLine == 1 ? origin : origin + "#" + onLastLine;
    } else {
      name = options.records().names() == Naming.FILE_ID ? file.name() + ":" + id : id;
    }
    if (kind.isSequence() && id != null && !id.isEmpty() && !id.equals(name)) {
      fields.put(InputDocument.RECORD_ID, quote(id));
    }
    if (fields.values().stream().anyMatch(value -> value.length() > limits().metadataBytes())) {
      broken(header.line(), metadataTooLarge(), SHRINK_METADATA);
      return;
    }
    String metadata = metadata(fields);
    LabelLimits limits = limits();
    if (isLonger(name, limits.nameBytes())) {
      broken(
          header.line(),
          "the name is longer than " + LabelLimits.size(limits.nameBytes()),
          "use --names file:line, or on add raise --max-name");
    } else if (isLonger(metadata, limits.metadataBytes())) {
      broken(header.line(), metadataTooLarge(), SHRINK_METADATA);
    } else {
      sink.accept(new InputDocument(name, source, metadata, origin, false, content));
    }
  }

  /** Returns the message for a record whose metadata is over the limit. */
  public String metadataTooLarge() {
    return "the metadata is larger than " + LabelLimits.size(limits().metadataBytes());
  }

  /**
   * Returns the longest FASTA or FASTQ header, in bytes, that can hold a valid name and
   * description.
   */
  public int longestHeader() {
    return 2 + limits().nameBytes() + limits().metadataBytes();
  }

  /** Reports a header that is longer than {@link #longestHeader}. */
  public void headerTooLong(long line) {
    broken(
        line,
        "the header is longer than the limits on a name (%s) and on metadata (%s) together"
            .formatted(
                LabelLimits.size(limits().nameBytes()), LabelLimits.size(limits().metadataBytes())),
        "raise --max-metadata, " + REPAIR);
  }

  public LabelLimits limits() {
    return options.limits();
  }

  private static boolean isLonger(String text, int bytes) {
    return text.length() > bytes / 3 && text.getBytes(UTF_8).length > bytes;
  }

  private String metadata(Map<String, String> own) {
    if (own.isEmpty() && options.meta().isEmpty()) {
      return "";
    }
    Map<String, String> fields = new LinkedHashMap<>(own);
    // Sorted, so that the order of the options does not make a document differ.
    new TreeMap<>(options.meta()).forEach((key, value) -> fields.put(key, quote(value)));
    StringJoiner object = new StringJoiner(",", "{", "}");
    fields.forEach((key, value) -> object.add(quote(key) + ":" + value));
    return Names.escapeLoneSurrogates(object.toString());
  }
}
