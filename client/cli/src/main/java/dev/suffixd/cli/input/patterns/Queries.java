package dev.suffixd.cli.input.patterns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.detect.Detector;
import dev.suffixd.cli.input.detect.Detector.Evidence;
import dev.suffixd.cli.input.detect.Detector.Role;
import dev.suffixd.cli.input.detect.ForeignFormat;
import dev.suffixd.cli.input.document.DocumentSink;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.ReadingReport;
import dev.suffixd.cli.input.document.Residues;
import dev.suffixd.cli.input.document.TokenIds;
import dev.suffixd.cli.input.file.FileName;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.file.TableFile;
import dev.suffixd.cli.input.find.FileFinder;
import dev.suffixd.cli.input.find.FileFinder.Found;
import dev.suffixd.cli.input.json.JsonGaps;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.plan.Planned;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads files of patterns. */
public final class Queries {
  private static final InputOptions OPTIONS = InputOptions.of(null, RecordOptions.DEFAULT, null);

  private static final RecordOptions WITH_GAPS =
      new RecordOptions(List.of(), null, List.of(), null, true, false);

  /** All patterns are held at once, and a command makes two more copies of each. */
  private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private static final int BYTES_AROUND_PATTERN = 56;

  /** The no-break and the zero-width space in UTF-8, which come along from web pages. */
  private static final Pattern UNSEEN_SPACE = Pattern.compile("\\xC2\\xA0|\\xE2\\x80\\x8B");

  private static final Pattern FIRST_WORD = Pattern.compile("(\\S++)\\s");

  private final List<NamedQuery> queries = new ArrayList<>();
  private long bytes;

  private Queries() {}

  /**
   * Reads a table or a record file, or else patterns one a line. Blank lines and empty records give
   * none.
   *
   * @param path a file, or {@code -} for {@code stdin}, which is not closed
   * @param kind what the patterns hold; lines of sequence are checked and lose their white space
   * @throws InputException if the file is unreadable or broken
   */
  public static List<NamedQuery> read(String path, InputStream stdin, TextKind kind) {
    Found found = new FileFinder(OPTIONS, Map.of(), new Notes()).find(path, stdin);
    if (found.folder() != null) {
      throw new InputException(path + ": is a folder; give a file of patterns");
    }
    try (InputFile file = found.files().getFirst()) {
      InputFormat format = formatOf(file, kind);
      Queries all = new Queries();
      switch (format) {
        case PLAIN -> all.addLines(file, kind);
        case CSV -> all.addTable(file, kind);
        default -> all.addRecords(file, format, kind);
      }
      return all.queries;
    } catch (IOException e) {
      throw InputException.unreadable(path, e);
    }
  }

  private static InputFormat formatOf(InputFile file, TextKind kind) throws IOException {
    TableFile.refusePointer(file, "patterns");
    Evidence evidence = new Detector(OPTIONS).examine(file);
    ForeignFormat foreign = evidence.foreign();
    if (foreign != null) {
      throw new InputException(
          "%s: is %s, which is not read; save the patterns as CSV or FASTA, or one a line"
              .formatted(file.name(), foreign.label()));
    }
    FileName name = file.fileName();
    if (name.format() == InputFormat.CSV || name.extension().equals("tab")) {
      return InputFormat.CSV;
    }
    // Patterns of text may look like the rows of a table, or like JSON that has no text field.
    boolean lines =
        evidence.format() == InputFormat.PLAIN
            || evidence.format() == InputFormat.CSV
            || (evidence.role() != Role.DATA && name.extension().equals("txt"));
    if (!lines) {
      return evidence.format();
    }
    if (name.isJson() || (kind == TextKind.TOKENS && holdsJson(file))) {
      return InputFormat.JSON;
    }
    return kind.isSequence() && PatternTable.hasCells(file) ? InputFormat.CSV : InputFormat.PLAIN;
  }

  /** Distinguishes JSON from lines of ids, each of which may be in brackets. */
  private static boolean holdsJson(InputFile file) throws IOException {
    LookaheadStream head = LookaheadStream.of(file.head(InputFile.SAMPLE));
    int first = JsonGaps.skipPreamble(head);
    return first == '{'
        || (first == '[' && (file.fileName().isJson() || !JsonGaps.opensNumbers(head)));
  }

  private void addLines(InputFile file, TextKind kind) throws IOException {
    try (LookaheadStream in = file.open()) {
      while (in.has(1)) {
        String place = file.name() + ":" + in.line;
        checkLength(in.lineLength(RecordLimit.BYTES), place);
        byte[] line = in.readLine();
        if (line != null && !isBlank(line)) {
          if (kind.isSequence() && mayStartWithName(line, kind)) {
            throw new InputException(
                place
                    + ": the line may be a name and a pattern; put a comma between them on every"
                    + " line, or remove the spaces");
          }
          add(null, symbols(line, kind, place), place);
        }
      }
    }
  }

  /** Spaces may also set off codons or blocks of a sequence. */
  private static boolean mayStartWithName(byte[] line, TextKind kind) {
    String text = new String(line, ISO_8859_1).strip();
    Matcher first = FIRST_WORD.matcher(text);
    if (!first.lookingAt()) {
      return false;
    }
    String word = first.group(1);
    return text.contains("\t")
        || !PatternColumns.mayBePattern(word, kind)
        || (kind == TextKind.PROTEIN
            && isUpperCase(text.substring(first.end())) != isUpperCase(word));
  }

  private static boolean isUpperCase(String text) {
    return text.chars().noneMatch(Character::isLowerCase);
  }

  private void addTable(InputFile file, TextKind kind) throws IOException {
    PatternTable table = new PatternTable(file, kind);
    if (kind == TextKind.TOKENS && table.isLinesOfIds()) {
      addLines(file, kind);
    } else {
      table.read((name, cell, place) -> add(name, symbols(cell, kind, place), place));
    }
  }

  private static byte[] symbols(byte[] written, TextKind kind, String place) throws IOException {
    return switch (kind) {
      case BYTES -> written;
      case DNA, PROTEIN -> residues(written, place);
      case TOKENS -> ids(written, place);
    };
  }

  private static void checkLength(int length, String place) {
    if (length > RecordLimit.BYTES) {
      throw new InputException(
          place
              + ": "
              + RecordLimit.exceededBy("the pattern")
              + "; search for a part of it, or use 'suffixd match'");
    }
  }

  private void add(@Nullable String name, byte[] symbols, String place) {
    if (symbols.length == 0) {
      return;
    }
    bytes +=
        BYTES_AROUND_PATTERN
            + symbols.length
            + (name == null ? 0 : BYTES_AROUND_PATTERN + name.length());
    if (bytes > MAX_BYTES) {
      throw new InputException(
          "%s: the patterns up to here fill the limit of %d MiB (a quarter of Java's heap); split the file, or %s"
              .formatted(place, MAX_BYTES >> 20, RecordLimit.RAISE));
    }
    queries.add(new NamedQuery(name, symbols));
  }

  private static byte[] ids(byte[] line, String place) throws IOException {
    TokenIds ids = TokenIds.ofText(LookaheadStream.of(line));
    if (ids.fault() != null) {
      throw new InputException(
          place
              + ": the index holds tokens, and "
              + ids.fault()
              + "; give one pattern a line, as 12,7,99, or a table in a .csv or .tsv file");
    }
    return ids.content().readAllBytes();
  }

  private static byte[] residues(byte[] line, String place) {
    ByteArrayOutputStream symbols = new ByteArrayOutputStream();
    String pasted = new String(line, ISO_8859_1);
    for (byte symbol : UNSEEN_SPACE.matcher(pasted).replaceAll("").getBytes(ISO_8859_1)) {
      if (Residues.symbolsOf(TextKind.DNA)[symbol & 255] != 0) {
        symbols.write(symbol);
      } else if (!LookaheadStream.isSpace(symbol)) {
        throw new InputException(
            place
                + ": "
                + Residues.notASymbol(symbol & 255)
                + "; repair it, or give --regex if it is a regular expression");
      }
    }
    return symbols.toByteArray();
  }

  private static boolean isBlank(byte[] line) {
    for (byte b : line) {
      if (!LookaheadStream.isSpace(b)) {
        return false;
      }
    }
    return true;
  }

  private void addRecords(InputFile file, InputFormat format, TextKind wanted) throws IOException {
    DocumentSink sink =
        document -> {
          byte[] symbols = document.content().readNBytes(RecordLimit.BYTES + 1);
          checkLength(symbols.length, document.origin());
          add(document.name(), symbols, document.origin());
        };
    // A sequence file is checked whatever the index; dna and protein take the same symbols.
    TextKind kind = wanted == TextKind.BYTES && format.isSequence() ? TextKind.DNA : wanted;
    InputOptions options = InputOptions.of(null, WITH_GAPS, wanted);
    try {
      new Planned(file, format, false, options)
          .read(new Documents(file, options, kind, new ReadingReport(), sink));
    } catch (InputException e) {
      // The readers' own remedies name options of add.
      throw e.withRemedy(
          (format.hasFields()
                  ? "give each record its pattern in a field 'text'"
                  : "repair the record")
              + ", or give the patterns one a line in a .txt file");
    }
  }
}
