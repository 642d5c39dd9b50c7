package dev.suffixd.cli.input;

import dev.suffixd.cli.input.Documents.Header;
import java.io.IOException;
import java.util.Objects;

/** Reads FASTA. A sequence is streamed, so its length costs no memory. */
final class FastaReader {
  private FastaReader() {}

  /** Returns whether a line that starts with this byte is a comment. */
  static boolean isComment(int first) {
    return first == ';' || first == '#';
  }

  static void read(Window in, Documents documents) throws IOException {
    boolean reported = false;
    for (int first = in.skipSpace(); first >= 0; first = in.skipSpace()) {
      long line = in.line;
      int longest = Math.min(documents.longestHeader(), RecordLimit.BYTES);
      if (first == '>' && in.lineLength(longest) > longest) {
        documents.headerTooLong(line);
        // The lines of its sequence are passed like any others that follow no header.
        reported = true;
      } else if (first == '>') {
        Sequences.fasta(Header.ofSequence(line, Objects.requireNonNull(in.readLine())), in, documents);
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
}
