package dev.suffixd.cli.input;

import dev.suffixd.cli.input.RecordSample.Value;
import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Picks the alphabet of a new index from the input. */
final class KindChooser {
  private static final int FILES = 32;

  private KindChooser() {}

  /** Returns the alphabet in the options, or else the one that the files suggest. */
  static TextKind choose(List<Planned> files, @Nullable TextKind given, Notes notes) {
    if (given != null && given != TextKind.TOKENS) {
      return given;
    }
    if (given == null && files.stream().anyMatch(file -> file.format().isSequence())) {
      return ofSequences(files, notes);
    }
    if (files.isEmpty()) {
      return given == null ? TextKind.BYTES : given;
    }
    TextFields names = TextFields.of(files.getFirst().options());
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
      kinds.add(SequenceKind.of(files.get((int) ((long) i * files.size() / samples))));
    }
    boolean protein = kinds.contains(TextKind.PROTEIN);
    notes.add(
        "Chose the alphabet %s from the sequences%s (see --alphabet)"
            .formatted(
                protein ? "protein" : "dna",
                kinds.size() > 1 ? ", though some files look like DNA" : ""));
    return protein ? TextKind.PROTEIN : TextKind.DNA;
  }
}
