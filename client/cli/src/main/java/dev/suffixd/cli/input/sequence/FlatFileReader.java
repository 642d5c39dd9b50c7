package dev.suffixd.cli.input.sequence;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.Residues.Extent;
import dev.suffixd.cli.input.document.Residues.Fault;
import dev.suffixd.cli.input.document.Sequences;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.RecordLimit;
import dev.suffixd.cli.input.report.Names;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads GenBank and GenPept, or EMBL and UniProt's text. Features are not kept. It streams each
 * sequence, where BioJava would hold the whole record in memory.
 */
public final class FlatFileReader {
  private static final String END = "//";

  /** The keywords of the lines that matter. */
  private record Keywords(
      String description, String accession, String version, String contig, String sequence) {}

  private static final Keywords GENBANK =
      new Keywords("DEFINITION", "ACCESSION", "VERSION", "CONTIG", "ORIGIN");
  private static final Keywords EMBL = new Keywords("DE ", "AC ", "SV ", "CO ", "SQ");

  private final InputFormat format;
  private final Keywords keywords;
  private final String opening;
  private final LookaheadStream in;
  private final Documents documents;

  /** Whether the record's header is over the limit. */
  private boolean overlong;

  FlatFileReader(InputFormat format, LookaheadStream in, Documents documents) {
    this.format = format;
    this.keywords = format == InputFormat.GENBANK ? GENBANK : EMBL;
    this.opening = FlatHeader.opening(format);
    this.in = in;
    this.documents = documents;
  }

  void read() throws IOException {
    // Whether to skip lines outside a record, since they are the rest of a broken one or a
    // release's front matter.
    boolean passing = false;
    while (in.skipSpace() >= 0) {
      if (in.startsWith(opening)) {
        passing = !readRecord();
        continue;
      }
      if (!passing && !FlatHeader.isReleaseTitle(in)) {
        documents.broken(
            in.line,
            "%s records start with %s, and this line is in none"
                .formatted(format.label(), opening.strip()),
            "remove it, or read the file as one document with --format plain");
      }
      passing = true;
      in.skipLine();
    }
  }

  /** Returns whether it got to the record's end. */
  private boolean readRecord() throws IOException {
    long line = in.line;
    overlong = false;
    FlatHeader header = new FlatHeader(format, valueAfter(opening));
    Fault fault = readHeader(header, line);
    if (overlong) {
      documents.headerTooLong(line);
      return false;
    }
    fault = fault != null ? fault : Sequences.kindMismatch(header.kind(), line, documents);
    if (fault != null) {
      documents.broken(fault.line(), fault.reason(), fault.remedy());
      return false;
    }
    in.skipLine();
    Sequences.send(header.toHeader(line), in, new SequenceLines(line, header.length()), documents);
    return true;
  }

  /** Reads up to the line that opens the sequence. Returns a fault if there is no such line. */
  private @Nullable Fault readHeader(FlatHeader header, long line) throws IOException {
    boolean describing = false;
    boolean contig = false;
    while (!overlong && !in.startsWith(keywords.sequence())) {
      if (isCutHere()) {
        return cutShort(line);
      }
      if (in.startsWith(END)) {
        return noSequence(line, contig);
      }
      boolean described = in.startsWith(keywords.description());
      describing = described || (describing && LookaheadStream.isSpace(in.peek(0)));
      if (describing) {
        String text = valueAfter(described ? keywords.description() : "");
        overlong |= !text.isEmpty() && header.describe(text) > documents.longestHeader();
      } else if (in.startsWith(keywords.accession())) {
        header.addAccessions(valueAfter(keywords.accession()));
      } else if (in.startsWith(keywords.version())) {
        header.setVersion(valueAfter(keywords.version()));
      } else {
        contig |= in.startsWith(keywords.contig());
        in.skipLine();
      }
    }
    return null;
  }

  /** Skips a line that starts with a keyword, and returns the rest of it. */
  private String valueAfter(String keyword) throws IOException {
    in.position += keyword.length();
    int longest = Math.min(documents.longestHeader(), RecordLimit.BYTES);
    if (in.lineLength(longest) > longest) {
      overlong = true;
      in.skipLine();
      return "";
    }
    byte[] rest = Objects.requireNonNullElse(in.readLine(), new byte[0]);
    return Names.decode(rest, 0, rest.length).strip();
  }

  private boolean isCutHere() throws IOException {
    in.skipByteOrderMark();
    return !in.has(1) || in.startsWith(opening);
  }

  private static Fault cutShort(long line) {
    return new Fault(
        line,
        "the record is cut short before its closing " + END,
        "get the whole file, or pass over such records with --skip-bad");
  }

  private Fault noSequence(long line, boolean contig) {
    String lack =
        contig
            ? "only a " + keywords.contig().strip() + " line that points to other records"
            : "which would follow a line " + keywords.sequence();
    return new Fault(
        line,
        "the record has no sequence, " + lack,
        "get it with its sequence or as FASTA, or pass over such records with --skip-bad");
  }

  /** The lines of one record's sequence, with the mark that ends them. */
  private final class SequenceLines implements Extent {
    private final long recordLine;
    private final long declared;
    private boolean closed;

    SequenceLines(long recordLine, long declared) {
      this.recordLine = recordLine;
      this.declared = declared;
    }

    @Override
    public boolean nextLine() throws IOException {
      while (LookaheadStream.isLineEnd(in.peek(0))) {
        in.skipLineEnd();
      }
      if (isCutHere()) {
        return false;
      }
      while (in.peek(0) == ' ') {
        in.position++;
      }
      closed = in.startsWith(END);
      // In concatenated files, the next record may start on this line.
      in.position += closed ? END.length() : 0;
      return !closed;
    }

    @Override
    public boolean hasPositions() {
      return true;
    }

    @Override
    public @Nullable Fault faultAtEnd(long length) {
      if (!closed) {
        return cutShort(recordLine);
      }
      return declared < 0 || length == declared
          ? null
          : fault(
              recordLine,
              "the record has %s symbols, but its first line says %s".formatted(length, declared));
    }
  }
}
