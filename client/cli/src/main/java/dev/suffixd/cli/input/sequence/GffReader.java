package dev.suffixd.cli.input.sequence;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.util.regex.Pattern;

/** Reads the sequences that follow the features of a GFF file. The features are not kept. */
public final class GffReader {
  static final String OPENING = "##gff-version";

  /** Sequence, source, type, start, end, score, strand and phase. */
  private static final Pattern FEATURE =
      Pattern.compile("(?:[^\\t\\r\\n]++\\t){3}\\d++\\t\\d++\\t[-+.\\deE]++\\t[-+.?]\\t[012.]\\s");

  private static final int LONGEST_COLUMNS = 512;

  private GffReader() {}

  /** Returns whether a file starts with GFF's version line, or after comments with a feature. */
  static boolean opens(byte[] head) throws IOException {
    LookaheadStream in = LookaheadStream.of(head);
    while (in.skipSpace() == '#') {
      if (in.startsWith(OPENING)) {
        return true;
      }
      in.skipLine();
    }
    return FEATURE.matcher(new String(in.head(LONGEST_COLUMNS), ISO_8859_1)).lookingAt();
  }

  /** Returns whether a regular file has sequences. It reads all the features to tell. */
  public static boolean hasSequences(InputFile file) {
    return sequencesHead(file, 1).length > 0;
  }

  /** Returns the start of a regular file's sequences. */
  public static byte[] sequencesHead(InputFile file, int count) {
    try (LookaheadStream in = file.open()) {
      return skipFeatures(in) ? in.head(count) : new byte[0];
    } catch (IOException e) {
      throw InputException.unreadable(file.name(), e);
    } finally {
      file.setBytesRead(0);
    }
  }

  static void read(LookaheadStream in, Documents documents) throws IOException {
    if (!skipFeatures(in)) {
      documents.broken(
          1,
          "this GFF file has no sequences, which would follow a ##FASTA line",
          "give the genome's FASTA file, or read the features as text with --format plain");
      return;
    }
    do {
      FastaReader.read(in, documents, true);
    } while (skipFeatures(in));
  }

  /** Returns whether sequences follow. As in GFF3's specification, a header also starts them. */
  private static boolean skipFeatures(LookaheadStream in) throws IOException {
    boolean announced = false;
    for (int first = in.skipSpace(); first >= 0; first = in.skipSpace()) {
      if (first == '>' || (announced && first != '#')) {
        return true;
      }
      announced = in.startsWith("##FASTA") || (announced && !in.startsWith(OPENING));
      in.skipLine();
    }
    return false;
  }
}
