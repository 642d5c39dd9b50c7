package dev.suffixd.cli.input;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Picks the alphabet of a new index from the input. */
final class KindChooser {
  private static final int FILES = 32;
  private static final int BYTES_PER_FILE = 1 << 18;

  private KindChooser() {}

  static TextKind choose(List<Planned> files, Notes notes) {
    long sequences = files.stream().filter(file -> file.format().isSequence()).count();
    if (sequences == 0) {
      return TextKind.BYTES;
    }
    if (sequences < files.size()) {
      notes.add("Chose the alphabet bytes, since only some files hold sequences (see --alphabet)");
      return TextKind.BYTES;
    }
    Set<TextKind> kinds = EnumSet.noneOf(TextKind.class);
    int samples = Math.min(FILES, files.size());
    for (int i = 0; i < samples; i++) {
      kinds.add(kindOf(files.get((int) ((long) i * files.size() / samples))));
    }
    boolean protein = kinds.contains(TextKind.PROTEIN);
    notes.add(
        "Chose the alphabet %s from the sequences%s (see --alphabet)"
            .formatted(
                protein ? "protein" : "dna",
                kinds.size() > 1 ? ", though some files look like DNA" : ""));
    return protein ? TextKind.PROTEIN : TextKind.DNA;
  }

  private static TextKind kindOf(Planned planned) {
    long[] counts = new long[256];
    DocumentSink counter =
        document -> {
          for (byte symbol : document.content().readAllBytes()) {
            counts[symbol & 0xFF]++;
          }
        };
    InputOptions lenient =
        new InputOptions(null, null, null, null, Map.of(), true, false, null, Set.of());
    Documents documents =
        new Documents(planned.file(), lenient, TextKind.BYTES, new Skips(), counter);
    try {
      Window sample = Window.of(planned.file().head(BYTES_PER_FILE));
      if (planned.format() == InputFormat.FASTA) {
        FastaReader.read(sample, documents);
      } else {
        new FastqReader(sample, documents).read();
      }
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
