package dev.suffixd.cli.input.sequence;

import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;

/** Chooses the reader of a sequence file. */
public final class SequenceReader {
  private SequenceReader() {}

  /** Reads a file in a format that {@link InputFormat#isSequence}. */
  public static void read(InputFormat format, LookaheadStream in, Documents documents)
      throws IOException {
    switch (format) {
      case FASTA -> FastaReader.read(in, documents, false);
      case FASTQ -> new FastqReader(in, documents).read();
      case GENBANK, EMBL -> new FlatFileReader(format, in, documents).read();
      case GFF -> GffReader.read(in, documents);
      default -> throw new IllegalArgumentException(format.label());
    }
  }
}
