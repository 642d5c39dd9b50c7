package dev.suffixd.cli.input;

import dev.suffixd.cli.input.Documents.Body;
import dev.suffixd.cli.input.Documents.Header;
import java.io.IOException;
import java.io.InputStream;

/** Sends sequences, checked and without their white space. */
final class Sequences {
  private Sequences() {}

  /** Reads a file in a format that {@link InputFormat#isSequence}. */
  static void read(InputFormat format, Window in, Documents documents) throws IOException {
    switch (format) {
      case FASTA -> FastaReader.read(in, documents);
      case FASTQ -> new FastqReader(in, documents).read();
      default -> throw new IllegalArgumentException(format.label());
    }
  }

  /** Sends a plain file to an index of sequences. */
  static void plain(Window content, Documents documents, Body body) throws IOException {
    String remedy = "give its --format if it holds records, or use an index with --alphabet bytes";
    Residues residues =
        new Residues(
            content, false, documents.kind(), (line, why) -> documents.broken(line, why, remedy));
    stream(residues, documents, body);
  }

  /** Sends a record's text field to an index of sequences. */
  static void text(Header header, Window text, Documents documents) throws IOException {
    Residues residues =
        new Residues(
            text,
            false,
            documents.kind(),
            (_, why) -> documents.broken(header.line(), why, Documents.REPAIR));
    stream(residues, documents, symbols -> documents.send(header, symbols));
  }

  /** Sends the FASTA sequence that is next in {@code in}, and passes it. */
  static void fasta(Header header, Window in, Documents documents) throws IOException {
    Residues residues =
        new Residues(
            in, true, documents.kind(), (line, why) -> documents.broken(line, why, Documents.REPAIR));
    stream(residues, documents, content -> documents.send(header, content));
  }

  private static void stream(Residues residues, Documents documents, Body body) throws IOException {
    if (!documents.options().records().skipBad()) {
      body.send(residues);
      residues.finish();
      return;
    }
    try (InputStream checked = Spool.of(residues, documents.file().name())) {
      if (!residues.isBroken()) {
        body.send(checked);
      }
    }
  }
}
