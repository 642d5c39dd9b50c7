package dev.suffixd.cli.input.table.csv;

import dev.suffixd.cli.input.table.csv.CsvCells.Row;
import java.io.IOException;

/**
 * What quotes mean in a file of tab-separated values. Spreadsheets and pandas quote cells as in
 * CSV, while most other programs write them as they are. The first row that shows one of the two
 * styles decides.
 */
enum TsvQuoting {
  QUOTED,
  LITERAL,
  UNKNOWN;

  /**
   * Judges the rows of a sample, from the header on.
   *
   * @param whole whether the sample is the whole file; if not, a bad quote may be just its cut end
   */
  static TsvQuoting of(CsvCells sample, boolean whole) throws IOException {
    Row header = sample.next();
    if (header == null || header.quoted()) {
      return QUOTED;
    }
    for (Row row = sample.next(); row != null; row = sample.next()) {
      if (!whole && row.fault() != null) {
        break;
      }
      TsvQuoting shown = shownBy(row, sample.source(), header.cells().size());
      if (shown != UNKNOWN) {
        return shown;
      }
    }
    return UNKNOWN;
  }

  /** Judges a row that was read with quotes, in a table of {@code width} columns. */
  static TsvQuoting shownBy(Row row, String source, int width) {
    if (row.fault() == CsvCells.Fault.TOO_LARGE || source.indexOf('"') < 0) {
      return UNKNOWN;
    }
    // A program that quotes leaves no quote outside a quoted cell.
    if (!row.quoted()) {
      return LITERAL;
    }
    boolean linesAreRows =
        source
            .lines()
            .allMatch(l -> l.isBlank() || l.chars().filter(c -> c == '\t').count() == width - 1);
    if (row.cells().size() != width) {
      return linesAreRows ? LITERAL : UNKNOWN;
    }
    if (!linesAreRows) {
      return QUOTED;
    }
    long quotes = source.chars().filter(c -> c == '"').count();
    long inCells = row.cells().stream().flatMapToInt(String::chars).filter(c -> c == '"').count();
    boolean doubled = source.contains("\"\"");
    if (inCells > 0 && (!doubled || quotes < 2 * inCells + 2)) {
      return LITERAL;
    }
    return doubled ? QUOTED : UNKNOWN;
  }
}
