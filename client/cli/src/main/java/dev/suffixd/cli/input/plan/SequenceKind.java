package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.document.DocumentSink;
import dev.suffixd.cli.input.document.Documents;
import dev.suffixd.cli.input.document.ReadingReport;
import dev.suffixd.cli.input.file.InputFile;
import dev.suffixd.cli.input.options.InputFormat;
import dev.suffixd.cli.input.options.InputOptions;
import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.sequence.FlatHeader;
import dev.suffixd.cli.input.sequence.GffReader;
import dev.suffixd.cli.input.sequence.SequenceReader;
import dev.suffixd.cli.input.stream.LookaheadStream;
import java.io.IOException;

/** Distinguishes DNA from protein. */
final class SequenceKind {
  private static final int BYTES_PER_FILE = 1 << 18;

  private SequenceKind() {}

  /** Classifies a sequence file by its start, without consuming a pipe. */
  static TextKind of(Planned planned) {
    InputFile file = planned.file();
    InputFormat format = planned.format();
    if (format == InputFormat.GENBANK || format == InputFormat.EMBL) {
      // The features may fill the whole sample, but the first line declares the kind of sequence.
      TextKind declared = FlatHeader.kindOf(format, file.head(BYTES_PER_FILE));
      if (declared != null) {
        return declared;
      }
    }
    long[] counts = new long[256];
    DocumentSink counter =
        document -> {
          for (byte symbol : document.content().readAllBytes()) {
            counts[symbol & 0xFF]++;
          }
        };
    InputOptions lenient = InputOptions.of(null, RecordOptions.DEFAULT.skippingBad(), null);
    Documents documents =
        new Documents(file, lenient, TextKind.BYTES, new ReadingReport(), counter);
    try {
      byte[] sample =
          format == InputFormat.GFF && file.path() != null
              ? GffReader.sequencesHead(file, BYTES_PER_FILE)
              : file.head(BYTES_PER_FILE);
      SequenceReader.read(format, LookaheadStream.of(sample), documents);
    } catch (IOException e) {
      throw InputException.unreadable(file.name(), e);
    }
    long bases = sum(counts, "ACGTUN");
    long ambiguous = sum(counts, "RYSWKMBDHVI");
    long aminoOnly = sum(counts, "EFJLOPQZ");
    // Over a quarter of a protein is letters that no nucleotide code has. I is inosine.
    boolean dna = aminoOnly == 0 ? bases >= ambiguous : bases >= 9 * (ambiguous + aminoOnly);
    boolean named = file.fileName().extension().equals("faa");
    return dna && !(named && ambiguous > 0) ? TextKind.DNA : TextKind.PROTEIN;
  }

  private static long sum(long[] counts, String letters) {
    return letters.chars().mapToLong(letter -> counts[letter]).sum();
  }
}
