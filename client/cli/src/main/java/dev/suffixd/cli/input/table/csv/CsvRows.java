package dev.suffixd.cli.input.table.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.file.TableFile;
import dev.suffixd.cli.input.json.Fields;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.table.Rows;
import dev.suffixd.cli.input.table.TableValues;
import dev.suffixd.cli.input.table.csv.CsvCells.Fault;
import dev.suffixd.cli.input.table.csv.CsvCells.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a CSV or TSV file with a header. Cells are strings, except for lists of token ids.
 */
public final class CsvRows implements Rows {
  private static final String SAVE_AS_UTF8 = "save the file as UTF-8 (in Excel, as CSV UTF-8)";
  private static final String QUOTE_CELLS =
      "put cells that hold a separator or a quote in quotes and double the quotes inside them, or"
          + " pass over such records with --skip-bad";
  private static final Pattern IDS = Pattern.compile("\\s*+\\[[\\d,\\s]*+]\\s*+");
  private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d)");

  private final Documents documents;
  private final LookaheadStream in;
  private final CsvCells cells;
  private final List<String> textFields;
  private TsvQuoting quoting;
  private List<String> header = List.of();
  private List<String> names = List.of();
  private int namedColumns;

  /** Whether a space follows each separator, as the header shows. */
  private boolean spaced;

  private boolean holdsIds;
  private boolean keptQuotes;
  private boolean started;
  private long line;

  private CsvRows(Documents documents, LookaheadStream in) throws IOException {
    this.documents = documents;
    this.in = in;
    this.textFields = new Fields(documents.options().records()).all();
    byte[] sample = in.head(CsvLayout.SAMPLE);
    CsvLayout layout = CsvLayout.of(sample, documents.file().fileName(), this::isTextField);
    this.cells = layout.open(in);
    this.quoting = layout.separator() == '\t' ? quoting(layout, sample) : TsvQuoting.QUOTED;
    if (layout.titles() > 0) {
      note("Passed over the rows above the header of %s");
    }
  }

  public static Rows open(Documents documents) throws IOException {
    TableFile.refusePointer(documents.file(), "a table");
    LookaheadStream in = documents.file().open();
    try {
      CsvRows rows = new CsvRows(documents, in);
      rows.readHeader();
      return rows;
    } catch (IOException | RuntimeException e) {
      in.close();
      throw e;
    }
  }

  private static TsvQuoting quoting(CsvLayout layout, byte[] sample) throws IOException {
    return TsvQuoting.of(layout.open(LookaheadStream.of(sample)), sample.length < CsvLayout.SAMPLE);
  }

  private boolean isTextField(String cell) {
    String name = decode(cell);
    return name != null && textFields.stream().anyMatch(CsvColumns.trim(name)::equalsIgnoreCase);
  }

  private void readHeader() throws IOException {
    cells.setQuotes(quoting != TsvQuoting.LITERAL);
    Row row = cells.next();
    if (row == null) {
      return;
    }
    if (row.fault() != null || row.cells().size() == CsvCells.MAX_CELLS) {
      throw documents.fatal(
          row.line(),
          row.fault() == Fault.BAD_QUOTE
              ? "the header has a stray quote"
              : "the header is too long",
          "repair the file, or read it as it is with --format plain");
    }
    List<String> given = decode(row.cells());
    if (given == null || given.stream().anyMatch(name -> name.contains("\0"))) {
      throw documents.fatal(row.line(), "the header is not UTF-8", SAVE_AS_UTF8);
    }
    header = given.stream().map(CsvColumns::trim).toList();
    spaced = given.size() > 1 && given.stream().skip(1).allMatch(name -> name.startsWith(" "));
    namedColumns = CsvLayout.width(row);
    RecordOptions options = documents.options().records();
    List<String> known = new ArrayList<>(textFields);
    known.add(new Fields(options).id());
    known.addAll(options.dropFields());
    known.add(Fields.MASK);
    names = CsvColumns.names(header, known);
    for (String field : textFields) {
      if (header.indexOf(field) != header.lastIndexOf(field)) {
        throw documents.fatal(
            row.line(), "two columns are named '" + field + "'", "rename one of them");
      }
    }
    holdsIds =
        documents.kind() == TextKind.TOKENS
            || new Fields(documents.options().records()).text().stream().noneMatch(names::contains);
  }

  @Override
  public long next(JsonGenerator out) throws IOException {
    for (Row row = nextRow(); row != null; row = nextRow()) {
      line = row.line();
      List<String> values = values(row);
      // Concatenated files repeat their header.
      if (values != null && (header.size() == 1 || !values.equals(header))) {
        checkNoHeader(row);
        write(values, out);
        return line;
      }
    }
    return -1;
  }

  /** A title that starts with the word "Text" or "Content" looks like a header. */
  private void checkNoHeader(Row row) {
    boolean first = !started;
    started = true;
    if (first
        && header.size() > 1
        && row.cells().stream().anyMatch(this::isTextField)
        && textFields.stream().anyMatch(names::contains)
        && textFields.stream().noneMatch(header::contains)) {
      throw documents.fatal(
          line,
          "this row and the one above it could each be the header",
          "delete the title, or give --text-field as the header spells it");
    }
  }

  private @Nullable Row nextRow() throws IOException {
    while (true) {
      Row row;
      try {
        row = cells.next();
      } catch (CsvCells.UnclosedQuoteException e) {
        throw documents.fatal(line, "a quote is never closed", "repair the file");
      }
      if (row == null || quoting != TsvQuoting.UNKNOWN) {
        return row;
      }
      String source = cells.source();
      quoting = TsvQuoting.shownBy(row, source, header.size());
      if (quoting == TsvQuoting.QUOTED || (quoting == TsvQuoting.UNKNOWN && !row.quoted())) {
        return row;
      }
      if (quoting == TsvQuoting.LITERAL || source.lines().count() == 1) {
        return withoutQuoting();
      }
      documents.broken(
          row.line(),
          "cannot tell whether a quote joins %d lines into one row"
              .formatted(source.lines().count()),
          "if it does, put the header's names in quotes too; if not, save the table as CSV");
    }
  }

  /** Reads the current row again with its quotes as text, which loses nothing. */
  private Row withoutQuoting() {
    cells.setQuotes(false);
    Row row = cells.again();
    if (quoting == TsvQuoting.UNKNOWN) {
      cells.setQuotes(true);
      if (!keptQuotes) {
        note("Kept the quotes around cells as text, since the header has none, in %s");
      }
      keptQuotes = true;
    }
    return row;
  }

  /** Returns a row's cells as text, or reports it as broken. */
  private @Nullable List<String> values(Row row) {
    int count = row.cells().size();
    if (row.fault() == Fault.TOO_LARGE) {
      documents.broken(
          line, RecordLimit.exceededBy("the row"), "check its quotes, " + RecordLimit.REMEDY);
    } else if (row.fault() == Fault.BAD_QUOTE) {
      documents.broken(line, "a quoted cell is not closed where it ends", QUOTE_CELLS);
    } else if (spaced && quoting == TsvQuoting.QUOTED && hasQuoteAfterSpace(row)) {
      documents.broken(line, "a space comes before a quoted cell", "remove it");
    } else if (count < namedColumns || count > header.size()) {
      documents.broken(
          line,
          "the row has %d cell%s, and the header has %d"
              .formatted(count, count == 1 ? "" : "s", header.size()),
          count > header.size() ? QUOTE_CELLS : Documents.REPAIR);
    } else {
      List<String> values = decode(row.cells());
      if (values == null) {
        documents.broken(line, "the row is not UTF-8", SAVE_AS_UTF8);
      } else if (spaced) {
        values
            .subList(1, count)
            .replaceAll(cell -> cell.startsWith(" ") ? cell.substring(1) : cell);
      }
      return values;
    }
    return null;
  }

  private static boolean hasQuoteAfterSpace(Row row) {
    return row.cells().stream().anyMatch(cell -> cell.startsWith(" \""));
  }

  private void write(List<String> values, JsonGenerator out) throws IOException {
    out.writeStartObject();
    for (int i = 0; i < values.size(); i++) {
      String name = names.get(i);
      String value = values.get(i);
      if (value.isBlank() && header.get(i).isEmpty()) {
        continue;
      }
      out.writeFieldName(name);
      boolean mayBeIds = holdsIds && (textFields.contains(name) || name.endsWith(Fields.MASK));
      if (mayBeIds && value.isBlank()) {
        out.writeNull();
      } else if (mayBeIds && IDS.matcher(value).matches()) {
        writeIds(value, out);
      } else {
        out.writeString(value);
      }
    }
    out.writeEndObject();
  }

  /** Takes Python's {@code [1, 2]} and NumPy's {@code [1 2]}. */
  private static void writeIds(String list, JsonGenerator out) throws IOException {
    out.writeStartArray();
    StringTokenizer ids = new StringTokenizer(list, "[], \t\n\u000B\f\r");
    while (ids.hasMoreTokens()) {
      out.writeNumber(LEADING_ZEROS.matcher(ids.nextToken()).replaceFirst(""));
    }
    out.writeEndArray();
  }

  private static @Nullable List<String> decode(List<String> cells) {
    List<String> texts = new ArrayList<>(cells.size());
    for (String cell : cells) {
      String text = decode(cell);
      if (text == null) {
        return null;
      }
      texts.add(text);
    }
    return texts;
  }

  private static @Nullable String decode(String cell) {
    return TableValues.utf8(cell.getBytes(ISO_8859_1));
  }

  private void note(String sentence) {
    documents.report().notes().count(sentence, "table", documents.file().name());
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
