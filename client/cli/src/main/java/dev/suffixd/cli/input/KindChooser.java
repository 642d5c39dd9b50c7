package dev.suffixd.cli.input;

import dev.suffixd.cli.input.RecordSample.Value;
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

  /** Returns the alphabet in the options, or else the one that the files suggest. */
  static TextKind choose(List<Planned> files, InputOptions options, Notes notes) {
    TextKind given = options.kind();
    if (given != null && given != TextKind.TOKENS) {
      return given;
    }
    if (given == null && files.stream().anyMatch(file -> file.format().isSequence())) {
      return ofSequences(files, notes);
    }
    TextFields names = TextFields.of(options);
    RecordSample sample = sample(files, names);
    String ids = sample.idField(names).orElse(null);
    if (given == null && (ids == null || sample.kind(names) == TextKind.BYTES)) {
      if (ids != null && sample.fields().get(ids) == Value.IDS) {
        notes.add(
            "Chose the alphabet bytes for the text (--alphabet tokens reads the field '%s')"
                .formatted(ids));
      }
      return TextKind.BYTES;
    }
    if (given == null) {
      notes.add(
          "Chose the alphabet tokens from the %s (see --alphabet)"
              .formatted(RecordSample.BARE.equals(ids) ? "arrays" : "field '" + ids + "'"));
    }
    sample.fields().keySet().stream()
        .filter(names::isPerToken)
        .forEach(field -> notes.count("Left out %s with a value for each token", "field", field));
    return TextKind.TOKENS;
  }

  /** Returns the first record that shows text or ids, or else one with an empty array. */
  private static RecordSample sample(List<Planned> files, TextFields names) {
    RecordSample best = RecordSample.NONE;
    for (Planned file : files.subList(0, Math.min(FILES, files.size()))) {
      RecordSample sample = RecordSample.of(file, names);
      if (sample.kind(names) != null) {
        return sample;
      }
      best = best.idField(names).isPresent() ? best : sample;
    }
    return best;
  }

  private static TextKind ofSequences(List<Planned> files, Notes notes) {
    if (!files.stream().allMatch(file -> file.format().isSequence())) {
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
