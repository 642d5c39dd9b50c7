package dev.suffixd.cli.input.upload;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.suffixd.cli.input.Inputs;
import dev.suffixd.cli.input.detect.Detector;
import dev.suffixd.cli.input.document.InputDocument;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.FileSelection;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.LabelLimits;
import dev.suffixd.cli.input.options.Naming;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.patterns.NamedQuery;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Notes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A file or pasted text from the console: a JSON object of options, a line break, and its bytes.
 * The options are strings. Beside those of {@code match} they are {@code name}, {@code alphabet}
 * and {@code pasted}. The name only tells the format; no path is opened.
 */
final class Upload {
  static final String USE_COMMAND = "use the command suffixd match";

  /** The console's page holds all the queries in memory. */
  private static final int MOST_BYTES = 32 << 20;

  private static final int MOST_QUERIES = 100_000;

  /** Some readers copy an unpacked file to the disk. */
  private static final int MOST_UNPACKED = 256 << 20;

  private final Map<String, String> options;
  private final byte[] bytes;
  private final int start;
  private final String name;
  private final List<NamedQuery> queries = new ArrayList<>();
  private int held;

  /** The queries, with the notes that {@code match} would print about them. */
  record Contents(List<NamedQuery> queries, InputFormat format, long skipped, List<String> notes) {}

  private Upload(Map<String, String> options, byte[] bytes, int start) {
    this.options = options;
    this.bytes = bytes;
    this.start = start;
    this.name = options.getOrDefault("name", "upload");
  }

  static Upload parse(byte[] bytes) throws IOException {
    Map<String, String> options = new HashMap<>();
    try (JsonParser parser = Json.FACTORY.createParser(bytes)) {
      parser.nextToken();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        options.put(key, Objects.requireNonNullElse(parser.nextTextValue(), ""));
      }
      if (parser.currentToken() != JsonToken.END_OBJECT) {
        throw new InputException("the upload does not start with its options; reload the page");
      }
      options.values().removeIf(String::isEmpty);
      return new Upload(options, bytes, (int) parser.currentTokenLocation().getByteOffset() + 2);
    }
  }

  Contents read() throws IOException {
    checkUnpackedSize();
    InputOptions given = inputOptions();
    // Several pasted lines of sequence with no header are treated as one wrapped sequence.
    if (options.containsKey("pasted")
        && given.format() == null
        && given.records().names() == null) {
      try (InputFile file = file()) {
        given =
            new Detector(given).examine(file).isData()
                ? given
                : given.withFormat(InputFormat.PLAIN);
      }
    }
    try (Inputs inputs = Inputs.plan(List.of("-"), given, content())) {
      inputs.readQueries(this::add);
      List<String> notes = new ArrayList<>(inputs.notes());
      notes.removeIf(note -> note.startsWith(Notes.READING));
      notes.addAll(inputs.readingNotes());
      inputs.skipNotes().forEach(reason -> notes.add("Skipped " + reason));
      return new Contents(queries, inputs.formats().getFirst(), inputs.skipped(), notes);
    }
  }

  private InputOptions inputOptions() {
    RecordOptions records =
        new RecordOptions(
            options.getOrDefault("text-field", "").lines().toList(),
            options.get("id-field"),
            List.of(),
            option("names", Naming::parse),
            options.containsKey("keep-gaps"),
            options.containsKey("skip-bad"));
    return new InputOptions(
        option("format", InputFormat::parse),
        records,
        FileSelection.DEFAULT,
        name,
        Map.of(),
        TextKind.valueOf(options.getOrDefault("alphabet", "BYTES")),
        LabelLimits.OF_QUERIES);
  }

  private <T> @Nullable T option(String key, Function<String, T> parser) {
    String value = options.get(key);
    return value == null ? null : parser.apply(value);
  }

  private void checkUnpackedSize() {
    long size;
    try (InputFile file = file()) {
      size = file.open().skip(MOST_UNPACKED + 1L);
    } catch (IOException e) {
      throw InputException.unreadable(name, e);
    }
    if (size > MOST_UNPACKED) {
      throw tooLarge("over %d MiB when it is unpacked".formatted(MOST_UNPACKED >> 20));
    }
  }

  private void add(InputDocument document) throws IOException {
    byte[] symbols = document.content().readNBytes(MOST_BYTES - held + 1);
    held += symbols.length;
    if (held > MOST_BYTES) {
      throw tooLarge("over %d MiB to match".formatted(MOST_BYTES >> 20));
    }
    if (queries.size() == MOST_QUERIES) {
      throw tooLarge("over 100,000 records");
    }
    queries.add(new NamedQuery(document.name(), symbols));
  }

  private InputException tooLarge(String amount) {
    return new InputException(
        "%s: holds %s, which is too much for the console; %s".formatted(name, amount, USE_COMMAND));
  }

  private InputFile file() {
    return InputFile.pipe(name, name, content());
  }

  private InputStream content() {
    return new ByteArrayInputStream(bytes, start, bytes.length - start);
  }
}
