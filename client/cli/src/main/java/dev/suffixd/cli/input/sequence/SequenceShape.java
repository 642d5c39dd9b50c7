package dev.suffixd.cli.input.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Distinguishes sequence files from other text, which may also start with {@code >} or {@code @}.
 */
public final class SequenceShape {
  private static final Pattern LAYOUT = Pattern.compile("[\\s\\d*.?-]+");
  private static final Pattern RESIDUES = Pattern.compile("[A-Za-z*.?-]+");
  private static final Pattern BLOCKS = Pattern.compile("(\\d+\\s+)?([A-Za-z]{10}\\s+){2}.*");
  private static final Pattern AMINO_ACIDS = Pattern.compile("[AC-IK-NP-TVWY]+");

  /** A line this long is not a word. */
  private static final int LONG_LINE = 30;

  private final List<String> lines;

  SequenceShape(byte[] head) {
    lines =
        new String(head, ISO_8859_1)
            .replace("\u00EF\u00BB\u00BF", "")
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty())
            .dropWhile(line -> FastaReader.isComment(line.charAt(0)))
            .toList();
  }

  /**
   * Returns the sequence format that the start of a file shows, or else {@link InputFormat#PLAIN}.
   *
   * @param expected whether the name or the index suggests sequences, so that less evidence will do
   */
  public static InputFormat formatOf(byte[] head, boolean expected) throws IOException {
    InputFormat annotated = GffReader.opens(head) ? InputFormat.GFF : FlatHeader.formatOf(head);
    if (annotated != InputFormat.PLAIN) {
      return annotated;
    }
    int first = LookaheadStream.of(head).skipSpace();
    if (first != '>' && first != '@' && !FastaReader.isComment(first)) {
      return InputFormat.PLAIN;
    }
    SequenceShape shape = new SequenceShape(head);
    if (expected ? shape.startsWithFastaHeader() : shape.isFasta()) {
      return InputFormat.FASTA;
    }
    return shape.isFastq() ? InputFormat.FASTQ : InputFormat.PLAIN;
  }

  boolean startsWithFastaHeader() {
    return !lines.isEmpty() && lines.getFirst().startsWith(">");
  }

  /** Returns whether a header comes first, and nine tenths of what is under headers is sequence. */
  boolean isFasta() {
    if (!startsWithFastaHeader()) {
      return false;
    }
    long all = 0;
    long sure = 0;
    long possible = 0;
    int records = 0;
    boolean afterHeader = false;
    for (String line : lines) {
      boolean header = line.startsWith(">");
      if (!header && !FastaReader.isComment(line.charAt(0))) {
        records += afterHeader ? 1 : 0;
        all += line.length();
        String letters = LAYOUT.matcher(line).replaceAll("");
        if (isSurelySequence(line, letters)) {
          sure += line.length();
        } else if (RESIDUES.matcher(line).matches()
            && (sure > 0 || AMINO_ACIDS.matcher(letters).matches())) {
          possible += line.length();
        }
      }
      afterHeader = header;
    }
    // A few letters under a single header may just as well be a word, unless they are upper-case
    // bases.
    boolean bases = sure > 3 || lines.getLast().matches("[ACGTN]+");
    boolean enough = bases || possible >= 10 || (sure + possible > 0 && records > 1);
    return enough && 10 * (sure + possible) >= 9 * all;
  }

  private static boolean isSurelySequence(String line, String letters) {
    String upper = letters.toUpperCase(Locale.ROOT);
    long bases = upper.chars().filter(c -> "ACGTUN".indexOf(c) >= 0).count();
    if (bases > 0 && 10 * bases >= 8L * upper.length()) {
      return true;
    }
    boolean oneCase = letters.equals(upper) || letters.equals(letters.toLowerCase(Locale.ROOT));
    return oneCase
        && letters.length() >= LONG_LINE
        && (RESIDUES.matcher(line).matches() || BLOCKS.matcher(line).matches());
  }

  /** Returns whether a header, a sequence and a {@code +} line come first. */
  boolean isFastq() {
    if (lines.size() < 2
        || !lines.getFirst().startsWith("@")
        || lines.getFirst().startsWith("@@")) {
      return false;
    }
    long length = 0;
    for (String line : lines.subList(1, lines.size())) {
      if (line.startsWith("+")) {
        boolean qualities = length == 0 || lines.size() > 3;
        return qualities && lines.getFirst().startsWith(line.substring(1), 1);
      }
      if (!RESIDUES.matcher(line).matches()) {
        return false;
      }
      length += line.length();
    }
    // One long read can fill the whole sample.
    return lines.size() == 2 && length > InputFile.SAMPLE / 2;
  }
}
