package dev.suffixd.cli.input;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a mistyped field. A single record may lack one that an option names, but not all of them.
 */
final class FieldCheck {
  /** The paths that no record has had so far, each with its option. */
  private final Map<String, String> unseen = new LinkedHashMap<>();

  private @Nullable String firstRecord;
  private boolean sawText;

  boolean isUnused() {
    return firstRecord == null;
  }

  /** Takes the options, and the file and the fields of the first record. */
  void begin(RecordOptions options, String file, String fields) {
    firstRecord = "the first record of " + file + " has " + fields;
    options.textFields().forEach(path -> unseen.put(path, "--text-field"));
    options.dropFields().forEach(path -> unseen.putIfAbsent(path, "--drop-field"));
    if (options.idField() != null) {
      unseen.putIfAbsent(options.idField(), "--id-field");
    }
  }

  void saw(Predicate<String> hasField, boolean hasText) {
    unseen.keySet().removeIf(hasField);
    sawText |= hasText;
  }

  /** Throws if an option's field was in no record, or no record had text. */
  void check() {
    for (Map.Entry<String, String> field : unseen.entrySet()) {
      throw new InputException(
          "no record has the field '%s', and %s; give %s one of those"
              .formatted(field.getKey(), firstRecord, field.getValue()));
    }
    if (firstRecord != null && !sawText) {
      throw new InputException(
          "no record has a text field, and %s; give --text-field one of those"
              .formatted(firstRecord));
    }
  }
}
