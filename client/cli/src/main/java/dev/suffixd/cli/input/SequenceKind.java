package dev.suffixd.cli.input;

import java.io.IOException;

/** Tells DNA from protein. */
final class SequenceKind {
  private static final int BYTES_PER_FILE = 1 << 18;

  private SequenceKind() {}

  /** Judges a file in a sequence format by its start, which leaves a pipe unread. */
  static TextKind of(Planned planned) {
    long[] counts = new long[256];
    DocumentSink counter =
        document -> {
          for (byte symbol : document.content().readAllBytes()) {
            counts[symbol & 0xFF]++;
          }
        };
    InputOptions lenient =
        InputOptions.of(null, RecordOptions.DEFAULT.skippingBad(), null);
    Documents documents =
        new Documents(planned.file(), lenient, TextKind.BYTES, new Findings(), counter);
    try {
      Window sample = Window.of(planned.file().head(BYTES_PER_FILE));
      Sequences.read(planned.format(), sample, documents);
    } catch (IOException e) {
      throw InputException.unreadable(planned.file().name(), e);
    }
    long bases = sum(counts, "ACGTUN");
    long ambiguous = sum(counts, "RYSWKMBDHV");
    long aminoOnly = sum(counts, "EFIJLOPQZ");
    // About a third of a protein is letters that no nucleotide code has.
    boolean dna = aminoOnly == 0 ? bases >= ambiguous : bases >= 9 * (ambiguous + aminoOnly);
    boolean named = planned.file().fileName().extension().equals("faa");
    return dna && !(named && ambiguous > 0) ? TextKind.DNA : TextKind.PROTEIN;
  }

  private static long sum(long[] counts, String letters) {
    return letters.chars().mapToLong(letter -> counts[letter]).sum();
  }
}
