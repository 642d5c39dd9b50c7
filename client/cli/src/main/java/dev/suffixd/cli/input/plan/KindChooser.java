package dev.suffixd.cli.input.plan;

import dev.suffixd.cli.input.json.Fields;
import dev.suffixd.cli.input.json.RecordShape;
import dev.suffixd.cli.input.json.RecordShape.Value;
import dev.suffixd.cli.input.options.TextKind;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Notes;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks the alphabet of a new index from the input. */
public final class KindChooser {
  private static final int FILES = 32;

  private KindChooser() {}

  /** Returns the given alphabet, or else the one that the files suggest. */
  public static TextKind choose(List<Planned> files, @Nullable TextKind given, Notes notes) {
    if (files.isEmpty() || (given != null && given != TextKind.TOKENS)) {
      return given == null ? TextKind.BYTES : given;
    }
    if (given == null && files.stream().anyMatch(file -> file.format().isTokens())) {
      notes.add("Chose the alphabet tokens from the files of ids");
      return TextKind.TOKENS;
    }
    if (given == null && files.stream().anyMatch(file -> file.format().isSequence())) {
      return ofSequences(files, notes);
    }
    RecordSample sample = new RecordSample(new Fields(files.getFirst().options().records()));
    for (int i = 0; i < Math.min(FILES, files.size()) && sample.kind() == null; i++) {
      sample.add(files.get(i));
    }
    RecordShape record = sample.shape();
    String ids = record.idField().orElse("");
    if (given == null
        && !sample.isBareIds()
        && (ids.isEmpty() || sample.kind() == TextKind.BYTES)) {
      if (record.is(ids, Value.IDS)) {
        notes.add(
            "Chose the alphabet bytes for the text (--alphabet tokens reads the field '%s')"
                .formatted(ids));
      }
      return TextKind.BYTES;
    }
    if (given == null) {
      notes.add(
          "Chose the alphabet tokens from the %s (see --alphabet)"
              .formatted(sample.isBareIds() ? "arrays" : "field '" + ids + "'"));
    }
    Fields.PER_TOKEN.stream()
        .filter(field -> record.has(field) && !field.equals(ids))
        .forEach(field -> notes.count("Left out %s with a value for each token", "field", field));
    if (record.maskOf(ids).isPresent()) {
      notes.add("Leaving out the padding that " + Fields.maskOf(ids) + " marks");
    }
    return TextKind.TOKENS;
  }

  private static TextKind ofSequences(List<Planned> files, Notes notes) {
    if (!files.stream().allMatch(file -> file.format().isSequence())) {
      notes.add("Chose the alphabet bytes, since only some files hold sequences (see --alphabet)");
      return TextKind.BYTES;
    }
    Map<TextKind, String> examples = new EnumMap<>(TextKind.class);
    int samples = Math.min(FILES, files.size());
    for (int i = 0; i < samples; i++) {
      Planned file = files.get((int) ((long) i * files.size() / samples));
      examples.putIfAbsent(SequenceKind.of(file), file.file().name());
    }
    if (examples.size() > 1) {
      throw new InputException(
          "%s looks like DNA and %s like protein; add each kind to an index of its own, or put all into one with --alphabet bytes"
              .formatted(examples.get(TextKind.DNA), examples.get(TextKind.PROTEIN)));
    }
    TextKind kind = examples.keySet().iterator().next();
    notes.add("Chose the alphabet " + kind.label() + " from the sequences (see --alphabet)");
    return kind;
  }
}
