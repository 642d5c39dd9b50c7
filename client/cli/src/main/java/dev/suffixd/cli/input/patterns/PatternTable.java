package dev.suffixd.cli.input.patterns;

import static dev.suffixd.cli.input.patterns.PatternColumns.cell;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.table.csv.CsvCells;
import dev.suffixd.cli.input.table.csv.CsvCells.Row;
import dev.suffixd.cli.input.table.csv.CsvLayout;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a CSV or TSV table of names and patterns, with or without a header. */
final class PatternTable {
  /** Takes a row's name, if it has one, and its pattern as it is written. */
  interface Sink {
    void accept(@Nullable String name, byte[] pattern, String place) throws IOException;
  }

  private static final int SAMPLE_ROWS = 200;
  private static final String ADD_HEADER =
      "add a header that calls one column 'pattern', or give the patterns one a line in a .txt"
          + " file";
  private static final Pattern INNER_SEPARATOR = Pattern.compile("[,;]|\\S *\\t[ \\t]*+\\S");
  private static final Pattern ONE_ID = Pattern.compile("[\\[\\s]*+\\d*+[]\\s]*+");
  private static final Pattern DECLARATION = Pattern.compile("(?i)sep=.?");

  /**
   * Where the patterns are.
   *
   * @param firstLine the line after any titles and header
   * @param name the column of names, or -1
   */
  private record Shape(long firstLine, @Nullable Row header, int pattern, int name) {}

  private final InputFile file;
  private final TextKind kind;
  private final byte[] sample;
  private final char separator;
  private final List<Row> rows;

  PatternTable(InputFile file, TextKind kind) throws IOException {
    this.file = file;
    this.kind = kind;
    this.sample = file.head(CsvLayout.SAMPLE);
    this.separator = separator();
    this.rows = rows(separator);
  }

  /** Returns whether most lines of a file have several cells. */
  static boolean hasCells(InputFile file) {
    List<String> lines =
        new String(file.head(InputFile.SAMPLE), ISO_8859_1)
            .lines()
            .filter(line -> !line.isBlank())
            .toList();
    return 2 * lines.stream().filter(INNER_SEPARATOR.asPredicate()).count() > lines.size();
  }

  /** Returns whether each cell is one token id, so that each row is a pattern. */
  boolean isLinesOfIds() {
    return rows.stream()
        .allMatch(row ->
            !row.quoted()
                && row.fault() == null
                && row.cells().stream().allMatch(ONE_ID.asMatchPredicate()));
  }

  /** With no header, a comma is likelier to be inside a pattern than a tab is. */
  private char separator() throws IOException {
    char likeliest =
        CsvLayout.of(sample, file.fileName(), cell -> PatternColumns.isPatternHeading(cell, kind))
            .separator();
    List<Row> split = rows(likeliest);
    if (headed(split) != null) {
      return likeliest;
    }
    for (char other : (kind == TextKind.BYTES ? "\t" : "\t;").toCharArray()) {
      List<Row> some = rows(other);
      boolean splits =
          2 * some.stream().filter(row -> row.cells().size() > 1).count() >= some.size();
      if (splits && !new PatternColumns(kind, some).likeliest(_ -> true).isEmpty()) {
        return other;
      }
    }
    return likeliest;
  }

  private List<Row> rows(char between) throws IOException {
    CsvCells cells = new CsvCells(LookaheadStream.of(sample), between);
    List<Row> some = new ArrayList<>();
    for (Row row = cells.next(); row != null && some.size() < SAMPLE_ROWS; row = cells.next()) {
      if (row.line() > 1 || !DECLARATION.matcher(cell(row, 0)).matches()) {
        some.add(row);
      }
    }
    return some;
  }

  /** Returns the first row that has a heading for patterns and only titles above it. */
  private @Nullable Row headed(List<Row> some) {
    int widest = 0;
    for (int at = 0; at < some.size(); at++) {
      Row row = some.get(at);
      PatternColumns below = new PatternColumns(kind, some.subList(at + 1, some.size()));
      // Over one column of text, a title cannot be told from a pattern.
      boolean underTitles = CsvLayout.width(row) > widest || kind != TextKind.BYTES;
      if (underTitles
          && row.cells().stream().anyMatch(cell -> PatternColumns.isPatternHeading(cell, kind))
          && (kind == TextKind.BYTES
              || (some.size() == 1 && row.cells().stream().anyMatch(PatternColumns::isNameHeading))
              || !below.likeliest(isHeadedIn(row)).isEmpty())) {
        return row;
      }
      if (row.cells().stream().anyMatch(cell -> PatternColumns.isLikePattern(cell, kind))) {
        return null;
      }
      widest = Math.max(widest, isComment(row) ? 1 : CsvLayout.width(row));
    }
    return null;
  }

  private IntPredicate isHeadedIn(Row header) {
    return column -> PatternColumns.isPatternHeading(cell(header, column), kind);
  }

  private static boolean isComment(Row row) {
    return cell(row, 0).startsWith("#");
  }

  private Shape shape() {
    Row header = headed(rows);
    if (header == null) {
      return kind == TextKind.BYTES ? shapeOfText() : shapeByCells();
    }
    PatternColumns columns =
        new PatternColumns(kind, rows.subList(rows.indexOf(header) + 1, rows.size()));
    List<Integer> called =
        columnsOf(header, column -> PatternColumns.words(cell(header, column)).equals("pattern"));
    if (called.isEmpty()) {
      IntPredicate headed = isHeadedIn(header);
      boolean cellsTell = kind != TextKind.BYTES && columns.width() > 0;
      called = cellsTell ? columns.likeliest(headed) : columnsOf(header, headed);
      // A column of primers with an unusual heading must not go unsearched.
      called = Stream.concat(called.stream(), columns.surelyDna().stream()).distinct().toList();
    }
    return under(header, only(called, header), columns);
  }

  private Shape under(Row header, int pattern, PatternColumns columns) {
    List<Integer> names =
        columnsOf(header, column -> PatternColumns.isNameHeading(cell(header, column)));
    int name =
        names.stream()
            .filter(column -> PatternColumns.words(cell(header, column)).endsWith("name"))
            .findFirst()
            .orElse(names.isEmpty() ? columns.firstWithWords(pattern) : names.getFirst());
    return new Shape(header.line() + 1, header, pattern, name == pattern ? -1 : name);
  }

  /**
   * Any text may be a pattern, so a row must be either a pattern alone, or a name and a pattern.
   */
  private Shape shapeOfText() {
    Row first = rows.getFirst();
    int width = CsvLayout.width(first);
    for (Row row : rows) {
      check(row);
      // A comma or semicolon may as well be part of a pattern, if the file has another separator.
      boolean doubtful =
          width == 2
              && separator != '\t'
              && (!file.fileName().extension().equals("csv")
                  || (!row.quoted() && cell(row, 0).matches("(?s).*[,;].*")));
      if (width > 2 || CsvLayout.width(row) != width || doubtful || (width == 2 && isNoName(row))) {
        throw refusal(row, "cannot tell which cell is the pattern", ADD_HEADER);
      }
    }
    if (width == 2 && first.cells().stream().anyMatch(PatternColumns::isOtherHeading)) {
      throw refusal(first, "this looks like a header, but no column is 'pattern'", "rename one");
    }
    return new Shape(first.line(), null, width - 1, width - 2);
  }

  /**
   * A sentence followed by a shorter cell is more likely a question and its answer than a name and
   * a pattern.
   */
  private static boolean isNoName(Row row) {
    String first = cell(row, 0).strip();
    return first.length() > cell(row, 1).length() && first.indexOf(' ') != first.lastIndexOf(' ');
  }

  private Shape shapeByCells() {
    int width = new PatternColumns(kind, rows).width();
    List<Row> body =
        rows.stream()
            .dropWhile(row ->
                isComment(row)
                    || (row.fault() == null
                        && CsvLayout.width(row) == 1
                        && width > 1
                        && !PatternColumns.mayBePattern(cell(row, 0), kind)))
            .toList();
    Row first = body.isEmpty() ? rows.getFirst() : body.getFirst();
    check(first);
    PatternColumns columns = new PatternColumns(kind, body);
    int pattern = only(columns.likeliest(_ -> true), first);
    if (isWord(cell(first, pattern)) && body.size() > 1) {
      return under(first, pattern, new PatternColumns(kind, body.subList(1, body.size())));
    }
    int name = columns.firstWithWords(pattern);
    return new Shape(first.line(), null, pattern, name < 0 && pattern > 0 ? 0 : name);
  }

  /** Distinguishes a heading from a mistyped pattern, which must be reported. */
  private boolean isWord(String cell) {
    String typical = kind == TextKind.TOKENS ? "0123456789" : "ACGTUacgtu";
    return kind != TextKind.PROTEIN
        && !cell.isBlank()
        && !PatternColumns.mayBePattern(cell, kind)
        && 2 * cell.chars().filter(symbol -> typical.indexOf(symbol) >= 0).count() < cell.length();
  }

  private int only(List<Integer> columns, Row row) {
    if (columns.size() == 1) {
      return columns.getFirst();
    }
    String reason =
        columns.isEmpty()
            ? "no column holds " + kind.label()
            : "the columns %s and %s may both hold the patterns"
                .formatted(columns.get(0) + 1, columns.get(1) + 1);
    throw refusal(row, reason, ADD_HEADER);
  }

  private static List<Integer> columnsOf(Row row, IntPredicate test) {
    return IntStream.range(0, row.cells().size()).filter(test).boxed().toList();
  }

  void read(Sink sink) throws IOException {
    if (rows.isEmpty()) {
      return;
    }
    Shape shape = shape();
    Row header = shape.header();
    // A header typed as "name, pattern" shows that this space belongs to the separator.
    boolean padded = header != null && cell(header, shape.pattern()).startsWith(" ");
    try (LookaheadStream in = file.open()) {
      CsvCells cells = new CsvCells(in, separator);
      for (Row row = cells.next(); row != null; row = cells.next()) {
        // Concatenated files repeat their header.
        if (row.line() < shape.firstLine()
            || (header != null && row.cells().equals(header.cells()))
            || (kind != TextKind.BYTES && isComment(row) && CsvLayout.width(row) == 1)) {
          continue;
        }
        String pattern = pattern(row, shape);
        byte[] name = cell(row, shape.name()).getBytes(ISO_8859_1);
        String label = Names.decode(name, 0, name.length).strip();
        sink.accept(
            label.isEmpty() ? null : label,
            (padded ? pattern.stripLeading() : pattern).getBytes(ISO_8859_1),
            file.name() + ":" + row.line());
      }
    }
  }

  private String pattern(Row row, Shape shape) {
    check(row);
    Row header = shape.header();
    int most = header == null ? shape.pattern() + 1 : header.cells().size();
    if (!kind.isSequence()
        && (header != null || kind == TextKind.BYTES)
        && CsvLayout.width(row) > most) {
      throw refusal(
          row, "the row has more cells than the first", "quote a cell that holds a separator");
    }
    String pattern = cell(row, shape.pattern());
    if (pattern.isBlank()) {
      throw refusal(
          row,
          "column " + (shape.pattern() + 1) + " has no pattern",
          "fill it in, or remove the row");
    }
    return kind == TextKind.DNA ? PatternColumns.withoutEnds(pattern) : pattern;
  }

  private void check(Row row) {
    if (row.fault() == CsvCells.Fault.TOO_LARGE) {
      throw refusal(row, RecordLimit.exceededBy("the row"), "check its quotes");
    }
    if (row.fault() == CsvCells.Fault.BAD_QUOTE) {
      throw refusal(
          row,
          "a quoted cell is not closed where it ends",
          "put the cell in quotes, and double those inside it");
    }
  }

  private InputException refusal(Row row, String reason, String remedy) {
    return new InputException(file.name() + ":" + row.line() + ": " + reason + "; " + remedy);
  }
}
