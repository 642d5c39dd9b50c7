package dev.suffixd.cli.input.sequence;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Documents.Header;
import dev.suffixd.cli.input.document.Residues.Extent;
import dev.suffixd.cli.input.document.Sequences;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.util.Objects;

/** Reads FASTA. A sequence is streamed, so its length costs no memory. */
public final class FastaReader {
  private FastaReader() {}

  /** Returns whether a line that starts with this byte is a comment. */
  static boolean isComment(int first) {
    return first == ';' || first == '#';
  }

  /**
   * Reads to the end of the stream. If {@code inGff}, stops where another concatenated GFF file
   * starts.
   */
  static void read(LookaheadStream in, Documents documents, boolean inGff) throws IOException {
    Extent extent = new UnderHeader(in, inGff);
    boolean reported = false;
    for (int first = in.skipSpace(); first >= 0; first = in.skipSpace()) {
      if (inGff && in.startsWith(GffReader.OPENING)) {
        return;
      }
      long line = in.line;
      int longest = Math.min(documents.longestHeader(), RecordLimit.BYTES);
      if (first == '>' && in.lineLength(longest) > longest) {
        documents.headerTooLong(line);
        // Its sequence lines are skipped, like any other lines that follow no header.
        reported = true;
      } else if (first == '>') {
        Header header = Header.ofSequence(line, Objects.requireNonNull(in.readLine()));
        Sequences.send(header, in, extent, documents);
        continue;
      }
      if (!isComment(first) && !reported) {
        reported = true;
        documents.broken(
            line,
            "FASTA starts with a '>' header, and this line is none",
            "add one, or read the file as one document with --format plain");
      }
      in.skipLine();
    }
  }

  private record UnderHeader(LookaheadStream in, boolean inGff) implements Extent {
    @Override
    public boolean nextLine() throws IOException {
      int first = in.skipSpace();
      while (isComment(first)) {
        if (inGff && in.startsWith(GffReader.OPENING)) {
          return false;
        }
        in.skipLine();
        first = in.skipSpace();
      }
      return first >= 0 && first != '>';
    }

    @Override
    public boolean hasPositions() {
      return true;
    }
  }
}
