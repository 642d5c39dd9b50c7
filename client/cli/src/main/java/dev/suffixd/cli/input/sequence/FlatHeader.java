package dev.suffixd.cli.input.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Documents.Header;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the lines before the sequence say of a GenBank, GenPept, EMBL or UniProt record. */
public final class FlatHeader {
  private static final Pattern RELEASE_TITLE = Pattern.compile("\\S+ +Genetic Sequence Data Bank");
  private static final int LONGEST_TITLE = 256;

  /** Prokka writes a long name and the length with no space between them. */
  private static final Pattern SIZE =
      Pattern.compile("(?:(?<!\\S)(\\d{1,18})|\\d) (bp|aa)(?![^\\s.])", Pattern.CASE_INSENSITIVE);

  private static final Pattern WORD = Pattern.compile("[^\\s;]+");
  private static final Pattern SEQUENCE_VERSION = Pattern.compile("; SV (\\d+);");

  /** What editors and annotators write for a record that no database has named. */
  private static final Pattern NO_NAME = Pattern.compile("|[.<].*|unknown|XXX");

  private final String name;
  private final String revision;
  private final long length;
  private final @Nullable TextKind kind;
  private final StringBuilder description = new StringBuilder();
  private String accession = "";
  private String version = "";

  /** Starts with what follows {@code LOCUS} or {@code ID}. */
  FlatHeader(InputFormat format, String first) {
    Matcher size = SIZE.matcher(first);
    boolean sized = size.find();
    boolean counted = sized && size.group(1) != null;
    length = counted ? Long.parseLong(size.group(1)) : -1;
    kind = !sized ? null : size.group(2).equalsIgnoreCase("aa") ? TextKind.PROTEIN : TextKind.DNA;
    // Plasmid editors allow spaces in the name.
    boolean spaced = counted && format == InputFormat.GENBANK;
    name = spaced ? first.substring(0, size.start()).strip() : firstWord(first);
    Matcher numbered = SEQUENCE_VERSION.matcher(first);
    revision = numbered.find() ? "." + numbered.group(1) : "";
  }

  /** Returns the keyword that opens a record, with the space after it. */
  static String opening(InputFormat format) {
    return format == InputFormat.GENBANK ? "LOCUS " : "ID   ";
  }

  /** Returns the format that the start of a file shows, or else {@link InputFormat#PLAIN}. */
  static InputFormat formatOf(byte[] head) throws IOException {
    LookaheadStream in = LookaheadStream.of(head);
    in.skipSpace();
    String first = lines(in.head(LONGEST_TITLE)).findFirst().orElse("");
    if (isReleaseTitle(in) && hasLine(head, opening(InputFormat.GENBANK))) {
      return InputFormat.GENBANK;
    }
    if (first.startsWith(opening(InputFormat.GENBANK))
        && (SIZE.matcher(first).find() || hasLine(head, "FEATURES ", "ORIGIN"))) {
      return InputFormat.GENBANK;
    }
    if (first.startsWith(opening(InputFormat.EMBL))
        && (SIZE.matcher(first).find() || hasLine(head, "FH   Key", "SQ   "))) {
      return InputFormat.EMBL;
    }
    return InputFormat.PLAIN;
  }

  /** Returns whether the title of a file of a GenBank release is next. */
  static boolean isReleaseTitle(LookaheadStream in) throws IOException {
    return RELEASE_TITLE.matcher(new String(in.head(LONGEST_TITLE), ISO_8859_1)).lookingAt();
  }

  /** Returns what the first record in the start of a file says that it is, if it does. */
  public static @Nullable TextKind kindOf(InputFormat format, byte[] head) {
    String opening = opening(format);
    return lines(head)
        .filter(line -> line.startsWith(opening))
        .findFirst()
        .map(line -> new FlatHeader(format, line.substring(opening.length())).kind)
        .orElse(null);
  }

  private static boolean hasLine(byte[] head, String... starts) {
    return lines(head).anyMatch(line -> Stream.of(starts).anyMatch(line::startsWith));
  }

  private static Stream<String> lines(byte[] head) {
    return new String(head, ISO_8859_1).replace("\u00EF\u00BB\u00BF", "").lines();
  }

  /** Takes a line of accessions. The record's first accession is its own. */
  void addAccessions(String line) {
    if (NO_NAME.matcher(accession).matches()) {
      // ENA's submissions name a sequence as in "AC * _contig1".
      accession = firstWord(line.startsWith("* _") ? line.substring(3) : line);
    }
  }

  void setVersion(String line) {
    version = firstWord(line);
  }

  /** Appends a line to the description, and returns the description's length so far. */
  int describe(String line) {
    return description.append(description.isEmpty() ? "" : " ").append(line).length();
  }

  /** Returns the number of symbols that the record says it has, or -1. */
  long length() {
    return length;
  }

  @Nullable TextKind kind() {
    return kind;
  }

  /** Names the record by accession and version, or else as its first line does. */
  Header toHeader(long line) {
    String id =
        Stream.of(version, accession, name)
            .filter(candidate -> !NO_NAME.matcher(candidate).matches())
            .findFirst()
            .map(found -> found.endsWith(revision) ? found : found + revision)
            .orElse(null);
    // Drop the final full stop, which the FASTA form of the same record does not have.
    String text = description.toString().strip().replaceFirst("\\.$", "");
    return new Header(
        line, id, text.isEmpty() ? Map.of() : Map.of("description", Documents.quote(text)));
  }

  private static String firstWord(String line) {
    Matcher word = WORD.matcher(line);
    return word.find() ? word.group() : "";
  }
}
