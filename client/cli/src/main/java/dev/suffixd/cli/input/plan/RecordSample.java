package dev.suffixd.cli.input.plan;

import com.fasterxml.jackson.core.JsonParser;
import dev.suffixd.cli.input.detect.Detector;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Json;
import dev.suffixd.cli.input.document.ReadingReport;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.json.Fields;
import dev.suffixd.cli.input.json.JsonExtent;
import dev.suffixd.cli.input.json.JsonGaps;
import dev.suffixd.cli.input.json.RecordShape;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The first record that shows text or ids, or else one with an empty array. */
final class RecordSample {
  private static final int ROWS = 10_000;

  private final Fields fields;
  private RecordShape best;
  private boolean bareIds;

  RecordSample(Fields fields) {
    this.fields = fields;
    best = new RecordShape(fields);
  }

  RecordShape shape() {
    return best;
  }

  /** Returns whether the records are arrays of ids, with no fields. */
  boolean isBareIds() {
    return bareIds;
  }

  /** Returns bytes or tokens, or null if only another file can tell. */
  @Nullable TextKind kind() {
    return bareIds ? TextKind.TOKENS : best.kind();
  }

  /** Samples the start of a file, without consuming a pipe. */
  void add(Planned planned) {
    try {
      switch (planned.format()) {
        case JSON -> addJson(planned.file());
        case PARQUET, ARROW -> addRows(planned);
        default -> {}
      }
    } catch (IOException e) {
      throw InputException.unreadable(planned.file().name(), e);
    }
  }

  private void addRows(Planned planned) throws IOException {
    InputOptions lenient = InputOptions.of(null, planned.options().records().skippingBad(), null);
    Documents none =
        new Documents(planned.file(), lenient, TextKind.BYTES, new ReadingReport(), _ -> {});
    try (RowReader rows = new RowReader(planned.format(), none)) {
      for (int i = 0; i < ROWS && kind() == null; i++) {
        ByteBuffer row = rows.next();
        if (row == null) {
          return;
        }
        addObject(row.array(), row.arrayOffset(), row.limit());
      }
    }
  }

  private void addJson(InputFile file) throws IOException {
    byte[] head = file.head(InputFile.SAMPLE);
    addJson(LookaheadStream.of(head));
    // A string may follow the ids, in a record that is longer than the sample.
    if (head.length == InputFile.SAMPLE && kind() != TextKind.BYTES) {
      best = new RecordShape(fields);
      addJson(LookaheadStream.of(file.head(Detector.LONG_SAMPLE)));
    }
  }

  private void addJson(LookaheadStream in) throws IOException {
    for (int next = JsonGaps.skipPreamble(in);
        next >= 0 && kind() == null;
        next = JsonGaps.skipComments(in)) {
      if (next == '[' && JsonGaps.opensNumbers(in)) {
        bareIds = true;
      } else if (next == '[' || next == ']' || next == ',') {
        in.position++;
      } else if (next != '{') {
        in.skipLine();
      } else {
        int length = JsonExtent.measure(in).length();
        addObject(in.bytes, in.position, length);
        in.position += length;
      }
    }
  }

  private void addObject(byte[] bytes, int start, int length) {
    RecordShape shape = new RecordShape(fields);
    try (JsonParser parser = Json.FACTORY.createParser(bytes, start, length)) {
      parser.nextToken();
      shape.scan(parser);
    } catch (IOException cutOrBroken) {
      // The fields before the fault are still useful, and the reader will report the fault.
    }
    if (shape.kind() != null || best.idField().isEmpty()) {
      best = shape;
    }
  }
}
