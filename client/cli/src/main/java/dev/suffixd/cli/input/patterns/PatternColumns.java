package dev.suffixd.cli.input.patterns;

import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.table.csv.CsvCells.Row;
import dev.suffixd.cli.input.table.csv.CsvLayout;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Which columns of a table hold patterns and names, by their headings and by their cells. */
final class PatternColumns {
  private static final Pattern PATTERN_HEADING =
      Pattern.compile(
          "((search|dna|aa|primer|oligo|probe|peptide|protein|target) ?)?"
              + "(pattern|sequence|seq|text|content|query|regex|motif|phrase|term|string)s?"
              + "|(input |token )?ids|tokens");

  /**
   * These headings may also label a column of names, so they count only if the cells look like
   * sequences.
   */
  private static final Pattern SEQUENCE_HEADING =
      Pattern.compile("(primer|oligo|probe|barcode|peptide|epitope|protein|kmer|dna|rna)s?");

  private static final Pattern NAME_HEADING = Pattern.compile("([a-z]+ )?(name|id|label)");
  private static final Pattern BENCHMARK_HEADING =
      Pattern.compile("(question|answer|prompt|response|completion|instruction|input|output)s?");
  private static final Pattern SURELY_DNA = Pattern.compile("(?i)[ACGTU]{12}");
  private static final Pattern REMARK = Pattern.compile("[(\\[].*|\\b5\\W.*3\\W+$");
  private static final Pattern SPACING = Pattern.compile("[\\s_#]+");
  private static final Pattern NUMBER = Pattern.compile("[\\d.,%\\s+-]*");
  private static final int LONGEST_HEADING = 64;

  private static final Pattern MAY_BE_DNA =
      Pattern.compile("(?i)[.\\s-]*+[ACGTURYSWKMBDHVN][ACGTURYSWKMBDHVNIX.\\s-]*");
  private static final Pattern MAY_BE_PROTEIN = Pattern.compile("[.\\s-]*+[A-Za-z][A-Za-z*.\\s-]*");
  private static final Pattern MAY_BE_IDS = Pattern.compile("[\\[\\s]*+\\d[\\d,;\\]\\s]*");
  private static final Pattern LONG_DNA = Pattern.compile("[A-Za-z.\\s-]{6,}");
  private static final Pattern LONG_PROTEIN = Pattern.compile("[A-Z*.\\s-]{5,}");
  private static final Pattern SEVERAL_IDS = Pattern.compile("(?s)\\s*+(\\[|\\d++[,;\\s]++\\d).*");

  /** The 5'- and -3' around a primer, with any mark of up to three bytes for the prime. */
  private static final Pattern ENDS =
      Pattern.compile("^\\s*+5['\\x80-\\xFF]{1,3} ?-?|-? ?3['\\x80-\\xFF]{1,3}\\s*+$");

  private final TextKind kind;
  private final List<Row> rows;

  /** Classifies the columns from sample rows, which should not include titles or the header. */
  PatternColumns(TextKind kind, List<Row> rows) {
    this.kind = kind;
    this.rows = rows;
  }

  static boolean isPatternHeading(String cell, TextKind kind) {
    String words = words(cell);
    return PATTERN_HEADING.matcher(words).matches()
        || (kind.isSequence() && SEQUENCE_HEADING.matcher(words).matches());
  }

  static boolean isNameHeading(String cell) {
    return NAME_HEADING.matcher(words(cell)).matches();
  }

  /** Returns whether a cell is a usual heading for something other than patterns. */
  static boolean isOtherHeading(String cell) {
    return isNameHeading(cell) || BENCHMARK_HEADING.matcher(words(cell)).matches();
  }

  /** Returns a heading's words in lower case, without a remark such as (5'-3'). */
  static String words(String cell) {
    if (cell.length() > LONGEST_HEADING) {
      return "";
    }
    String words = SPACING.matcher(REMARK.matcher(cell).replaceFirst("")).replaceAll(" ");
    return words.strip().toLowerCase(Locale.ROOT);
  }

  /** Returns a row's cell, or nothing if the row ends before it. */
  static String cell(Row row, int column) {
    return column >= 0 && column < row.cells().size() ? row.cells().get(column) : "";
  }

  static String withoutEnds(String sequence) {
    return ENDS.matcher(sequence).replaceAll("");
  }

  /** Returns whether the alphabet allows a cell to be a pattern. */
  static boolean mayBePattern(String cell, TextKind kind) {
    return switch (kind) {
      case BYTES -> true;
      case DNA -> MAY_BE_DNA.matcher(withoutEnds(cell)).matches();
      case PROTEIN -> MAY_BE_PROTEIN.matcher(cell).matches();
      case TOKENS -> MAY_BE_IDS.matcher(cell).matches();
    };
  }

  /** Returns whether a cell is more like a pattern than like a name. */
  static boolean isLikePattern(String cell, TextKind kind) {
    return mayBePattern(cell, kind)
        && switch (kind) {
          case BYTES -> false;
          case DNA -> LONG_DNA.matcher(withoutEnds(cell)).matches();
          case PROTEIN -> LONG_PROTEIN.matcher(cell).matches();
          case TOKENS -> SEVERAL_IDS.matcher(cell).matches();
        };
  }

  int width() {
    return rows.stream().mapToInt(CsvLayout::width).max().orElse(0);
  }

  /** Returns those of some columns that are likeliest to hold the patterns. */
  List<Integer> likeliest(IntPredicate among) {
    List<Integer> possible =
        IntStream.range(0, width())
            .filter(among)
            .filter(column -> half(column, false))
            .boxed()
            .toList();
    List<Integer> likely = possible.stream().filter(column -> half(column, true)).toList();
    return likely.isEmpty() ? possible : likely;
  }

  /** For DNA, returns the columns in which some cell is nothing but a long sequence. */
  List<Integer> surelyDna() {
    return IntStream.range(0, kind == TextKind.DNA ? width() : 0)
        .filter(column ->
            rows.stream()
                .map(row -> cell(row, column))
                .anyMatch(cell -> mayBePattern(cell, kind) && SURELY_DNA.matcher(cell).find()))
        .boxed()
        .toList();
  }

  private boolean half(int column, boolean likely) {
    List<String> cells =
        rows.stream().map(row -> cell(row, column)).filter(cell -> !cell.isBlank()).toList();
    long fitting =
        cells.stream()
            .filter(cell -> likely ? isLikePattern(cell, kind) : mayBePattern(cell, kind))
            .count();
    return fitting > 0 && 2 * fitting >= cells.size();
  }

  /** Returns the first other column that is not all numbers, or else -1. */
  int firstWithWords(int except) {
    return IntStream.range(0, width())
        .filter(column -> column != except)
        .filter(
            column -> !rows.stream().allMatch(row -> NUMBER.matcher(cell(row, column)).matches()))
        .findFirst()
        .orElse(-1);
  }
}
