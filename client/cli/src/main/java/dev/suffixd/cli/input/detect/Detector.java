package dev.suffixd.cli.input.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.suffixd.cli.input.file.FileName;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.json.Fields;
import dev.suffixd.cli.input.json.JsonGaps;
import dev.suffixd.cli.input.json.JsonShape;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.LabelLimits;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.sequence.SequenceShape;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.tokens.MegatronIndex;
import dev.suffixd.cli.input.tokens.MegatronPair;
import java.io.IOException;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Detects a file's format from its name and the start of its content. */
public final class Detector {
  /** A record's text may come after all the metadata that a document can have. */
  public static final int LONG_SAMPLE = LabelLimits.DEFAULT.metadataBytes() + InputFile.SAMPLE;

  /**
   * The magic of an Arrow file, or else a stream's marker, its schema's length and the offset of
   * the schema's root.
   */
  private static final Pattern ARROW =
      Pattern.compile("(?s)ARROW1\\x00\\x00|\\xFF{4}...\\x00[\\x04-\\x20]\\x00{3}");

  /** Extensions of documents whose text cannot be found by searching their bytes. */
  private static final Set<String> OPAQUE =
      Set.of("pdf", "doc", "docx", "pptx", "odt", "odp", "epub");

  /** The role of a file in a data set. */
  public enum Role {
    /** It has text, ids or sequences, or may have. */
    DATA,
    /** Its records have no text field. */
    TEXTLESS,
    /** It is one JSON object with no text field, as settings and statistics are. */
    SETTINGS,
    OTHER
  }

  /**
   * What is known of a file.
   *
   * @param format the format to read it in. If the content does not match the extension, the reader
   *     reports that.
   * @param foreign its format, if that is one that must be refused
   */
  public record Evidence(InputFormat format, Role role, @Nullable ForeignFormat foreign) {
    static final Evidence PLAIN = new Evidence(InputFormat.PLAIN, Role.OTHER, null);

    public static Evidence of(@Nullable InputFormat format) {
      return format == null || format == InputFormat.PLAIN
          ? PLAIN
          : new Evidence(format, Role.DATA, null);
    }

    public static Evidence byName(InputFile file) {
      return of(file.fileName().format());
    }

    public boolean isData() {
      return format != InputFormat.PLAIN || foreign != null;
    }
  }

  private final InputOptions options;
  private final Fields fields;
  private final Pattern textColumn;
  private final Pattern tableStart;

  public Detector(InputOptions options) {
    this.options = options;
    fields = new Fields(options.records());
    String names = fields.text().stream().map(Pattern::quote).collect(Collectors.joining("|"));
    textColumn = Pattern.compile("(?im)(^|[,;\\t])[ \"\uFEFF]*(" + names + ")[ \"]*([,;\\t]|$)");
    String cell = "(\"[^\"\\r\\n]{0,60}\"|(?! )[^,;\\t\"\\r\\n]{0,60})";
    tableStart =
        Pattern.compile(
            "\uFEFF?%1$s([,;\\t])(%1$s\\2){0,200}%1$s\\R+(\"|[^\\r\\n]*\\2)".formatted(cell));
  }

  public static boolean isOpaque(FileName name) {
    return OPAQUE.contains(name.extension());
  }

  public Evidence examine(InputFile file) {
    FileName name = file.fileName();
    boolean asked = fields.areNamed() || options.format() == InputFormat.JSON;
    if (name.isProse() || isOpaque(name) || (name.isLog() && !asked)) {
      return Evidence.PLAIN;
    }
    try {
      if (name.isCode() && !isDataDespiteItsName(file)) {
        return Evidence.PLAIN;
      }
      if (MegatronPair.hasIndex(file)) {
        return Evidence.of(InputFormat.MEGATRON);
      }
      byte[] head = file.head(InputFile.SAMPLE);
      InputFormat binary = binaryFormat(head);
      if (binary != null) {
        return Evidence.of(binary);
      }
      ForeignFormat foreign = ForeignFormat.of(name, head);
      return foreign == null
          ? examineText(file, head)
          : new Evidence(InputFormat.PLAIN, Role.DATA, foreign);
    } catch (IOException e) {
      throw InputException.unreadable(file.name(), e);
    }
  }

  /** A corpus's extension may be a language code, as in {@code train.cs} and {@code train.pl}. */
  private static boolean isDataDespiteItsName(InputFile file) {
    FileName name = file.fileName();
    byte[] head = file.head(16);
    return !name.isJson()
        && !name.extension().equals("ipynb")
        && (binaryFormat(head) != null || new String(head, ISO_8859_1).startsWith("{\""));
  }

  private static @Nullable InputFormat binaryFormat(byte[] head) {
    String start = new String(head, 0, Math.min(head.length, 16), ISO_8859_1);
    if (start.startsWith(MegatronIndex.MARK)) {
      return InputFormat.MEGATRON;
    }
    // The byte after the magic opens the first page header, or the footer of an empty table.
    if (start.startsWith("PAR1\u0015")) {
      return InputFormat.PARQUET;
    }
    if (start.startsWith("\u0093NUMPY")) {
      return InputFormat.NPY;
    }
    return ARROW.matcher(start).lookingAt() ? InputFormat.ARROW : null;
  }

  private Evidence examineText(InputFile file, byte[] head) throws IOException {
    InputFormat promised = file.fileName().format();
    int opening = JsonGaps.skipPreamble(LookaheadStream.of(head));
    if ((opening == '{' || opening == '[') && promised != InputFormat.CSV) {
      return examineJson(file, head);
    }
    boolean expected =
        (promised != null && promised.isSequence())
            || options.format() == InputFormat.FASTA
            || (options.kind() != null && options.kind().isSequence());
    InputFormat shown =
        promised == InputFormat.CSV ? promised : SequenceShape.formatOf(head, expected);
    if (shown.isSequence() || (promised != null && promised != InputFormat.CSV)) {
      return Evidence.of(shown.isSequence() ? shown : promised);
    }
    String text = new String(head, UTF_8);
    if (promised == InputFormat.CSV) {
      return new Evidence(
          promised, textColumn.matcher(text).find() ? Role.DATA : Role.TEXTLESS, null);
    }
    // Without the extension, a file is a table only if its first line is a header with the text
    // column.
    boolean table =
        textColumn.matcher(text.lines().findFirst().orElse("")).find()
            && tableStart.matcher(text).lookingAt();
    return Evidence.of(table ? InputFormat.CSV : null);
  }

  private Evidence examineJson(InputFile file, byte[] head) throws IOException {
    FileName name = file.fileName();
    JsonShape shape = new JsonShape(head, head.length < InputFile.SAMPLE, fields);
    if (shape.isUndecided()) {
      byte[] more = file.head(LONG_SAMPLE);
      shape = new JsonShape(more, more.length < LONG_SAMPLE, fields);
    }
    boolean lines = name.format() == InputFormat.JSON;
    boolean named = name.isJson() || lines;
    if (lines || shape.isRecords(named)) {
      return new Evidence(InputFormat.JSON, shape.hasText() ? Role.DATA : Role.TEXTLESS, null);
    }
    // An index of tokens takes no plain text, so there the file can only be JSON.
    boolean json =
        options.kind() == TextKind.TOKENS
            || (named && fields.areNamed())
            || shape.isEscapedObject(named);
    if (json || name.isJson()) {
      return new Evidence(json ? InputFormat.JSON : InputFormat.PLAIN, Role.SETTINGS, null);
    }
    return Evidence.of(name.format());
  }
}
