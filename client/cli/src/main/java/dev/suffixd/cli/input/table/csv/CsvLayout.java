package dev.suffixd.cli.input.table.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.file.FileName;
import dev.suffixd.cli.input.stream.LookaheadStream;
import dev.suffixd.cli.input.table.csv.CsvCells.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A table's separator and the place of its header, as the start of the file shows them.
 *
 * @param headerLine the line of the header, or of the first row if the table has none
 * @param titles how many rows of titles or comments are above it
 */
public record CsvLayout(char separator, long headerLine, int titles) {
  /** The bytes that are worth looking at. */
  public static final int SAMPLE = 1 << 20;

  private static final int ROWS = 200;
  private static final Pattern DECLARED =
      Pattern.compile("(?i)(?:\u00EF\u00BB\u00BF)?\"?sep=([,;|\\t])\"?[,;\\t ]*[\\r\\n]");

  /** A row that may be the header. */
  private record Candidate(CsvLayout layout, Row row, boolean named, boolean fits) {}

  private static final Comparator<Candidate> LIKELIHOOD =
      Comparator.comparing(Candidate::named)
          .thenComparing(candidate -> !isComment(candidate.row()))
          .thenComparing(Candidate::fits)
          .thenComparing(candidate -> candidate.row().cells().size() > 1)
          .thenComparingInt(candidate -> candidate.named() ? width(candidate.row()) : 0)
          .thenComparingLong(candidate -> -candidate.row().line())
          .thenComparingInt(candidate -> candidate.row().cells().size());

  /**
   * Picks the likeliest layout.
   *
   * @param sample the first {@link #SAMPLE} bytes, or all
   * @param isWanted tests a cell, with a char for each byte, for a name that marks the header
   */
  public static CsvLayout of(byte[] sample, FileName name, Predicate<String> isWanted)
      throws IOException {
    // Excel's way to name the separator.
    Matcher declared =
        DECLARED.matcher(new String(sample, 0, Math.min(sample.length, 256), ISO_8859_1));
    boolean isDeclared = declared.lookingAt();
    String usual = name.extension().equals("tsv") ? "\t,;" : ",;\t";
    String separators = isDeclared ? declared.group(1) : usual;
    int firstLine = isDeclared ? 2 : 1;
    List<Candidate> candidates = new ArrayList<>();
    for (int i = 0; i < separators.length(); i++) {
      char separator = separators.charAt(i);
      List<Row> rows = rows(sample, separator, firstLine);
      for (int at = 0; at < rows.size(); at++) {
        Row row = rows.get(at);
        List<Row> above = rows.subList(0, at);
        boolean named = row.cells().stream().anyMatch(isWanted);
        // Without a known column name, the last row or a row under a broken one is more likely data
        // than a header.
        boolean doubtful =
            !named
                && at > 0
                && (at == rows.size() - 1 || above.stream().anyMatch(one -> one.fault() != null));
        if (row.fault() == null && areTitles(above, row)) {
          candidates.add(
              new Candidate(
                  doubtful
                      ? new CsvLayout(separator, firstLine, 0)
                      : new CsvLayout(separator, row.line(), at),
                  row,
                  named,
                  fits(row, rows.subList(at + 1, rows.size()))));
        }
      }
    }
    return candidates.stream()
        .reduce((best, next) -> LIKELIHOOD.compare(next, best) > 0 ? next : best)
        .map(Candidate::layout)
        .orElse(new CsvLayout(separators.charAt(0), firstLine, 0));
  }

  /** Advances a stream from the file's start to the header, and returns the rows from there. */
  CsvCells open(LookaheadStream in) throws IOException {
    while (in.line < headerLine && in.has(1)) {
      in.skipLine();
    }
    return new CsvCells(in, separator);
  }

  private static List<Row> rows(byte[] sample, char separator, int firstLine) throws IOException {
    CsvCells cells = new CsvLayout(separator, firstLine, 0).open(LookaheadStream.of(sample));
    List<Row> rows = new ArrayList<>();
    for (Row row = cells.next(); row != null && rows.size() < ROWS; row = cells.next()) {
      rows.add(row);
    }
    return rows;
  }

  /**
   * A title is a comment, or is narrower than the header. Any other row may be the true header,
   * over a row in which a cell happens to say "text".
   */
  private static boolean areTitles(List<Row> above, Row header) {
    int width = width(header);
    return above.stream().allMatch(row -> isComment(row) || width(row) < width);
  }

  private static boolean isComment(Row row) {
    return !row.cells().isEmpty() && row.cells().getFirst().startsWith("#");
  }

  /** Counts the cells without the empty ones with which a spreadsheet pads a row. */
  public static int width(Row row) {
    int width = row.cells().size();
    while (width > 0 && row.cells().get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  /** Most rows must be as wide as the header. Under a single name, all must. */
  private static boolean fits(Row header, List<Row> below) {
    int size = header.cells().size();
    long others = below.stream().filter(row -> row.cells().size() != size).count();
    return size == 1 ? others == 0 : 2 * others <= below.size();
  }
}
