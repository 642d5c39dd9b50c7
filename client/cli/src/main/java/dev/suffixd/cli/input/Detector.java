package dev.suffixd.cli.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Tells a file's format from its name and the start of its content. */
final class Detector {
  static final int SAMPLE = 1 << 16;

  /**
   * What is known of a file.
   *
   * @param shown the format that its content shows
   * @param promised the record format that it should have by its name, whatever it holds
   * @param jsonSeries whether it holds JSON objects, with text or without
   */
  record Evidence(InputFormat shown, @Nullable InputFormat promised, boolean jsonSeries) {
    /** Returns the format to read it in: a broken promise is for the reader to report. */
    InputFormat format() {
      return shown == InputFormat.PLAIN && promised != null ? promised : shown;
    }
  }

  private final InputOptions options;

  Detector(InputOptions options) {
    this.options = options;
  }

  Evidence examine(InputFile file) {
    try {
      FileName name = file.fileName();
      byte[] head = file.head(SAMPLE);
      // The byte after the magic opens the first page header, or the footer of an empty table.
      if (new String(head, 0, Math.min(head.length, 5), ISO_8859_1).equals("PAR1\u0015")) {
        return new Evidence(InputFormat.PARQUET, name.format(), false);
      }
      int opening = JsonGaps.skipPreamble(Window.of(head));
      if (options.kind() == TextKind.TOKENS && (opening == '{' || opening == '[')) {
        // An index of tokens takes no text that this could be instead.
        return new Evidence(InputFormat.JSON, name.format(), false);
      }
      if (!name.isProse() && (opening == '{' || opening == '[')) {
        return examineJson(file, head);
      }
      InputFormat promised = name.format();
      boolean expected =
          (promised != null && promised.isSequence())
              || options.format() == InputFormat.FASTA
              || options.kind() == TextKind.DNA
              || options.kind() == TextKind.PROTEIN;
      InputFormat shown = name.isProse() ? InputFormat.PLAIN : SequenceShape.formatOf(head, expected);
      return new Evidence(shown, name.format(), false);
    } catch (IOException e) {
      throw InputException.unreadable(file.name(), e);
    }
  }

  private Evidence examineJson(InputFile file, byte[] head) throws IOException {
    FileName name = file.fileName();
    TextFields fields = TextFields.of(options);
    JsonShape shape = new JsonShape(head, head.length < SAMPLE, fields);
    if (shape.isUndecided()) {
      // The text may come after all the metadata that a document can have.
      int longer = LabelLimits.DEFAULT.metadataBytes() + SAMPLE;
      byte[] more = file.head(longer);
      shape = new JsonShape(more, more.length < longer, fields);
    }
    boolean named = name.isJson() || name.format() == InputFormat.JSON;
    boolean records = shape.isRecords(named);
    boolean asked = !options.records().textFields().isEmpty() || options.format() == InputFormat.JSON;
    boolean promised =
        asked && (shape.isSeries() || shape.hasText() || (named && shape.isBroken()));
    return new Evidence(
        records ? InputFormat.JSON : InputFormat.PLAIN,
        promised ? InputFormat.JSON : name.format(),
        shape.isSeries());
  }
}
