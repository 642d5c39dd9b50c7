package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.options.RecordOptions;
import dev.suffixd.cli.input.report.InputException;
import dev.suffixd.cli.input.report.Notes;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the chosen fields against the records. Some records may lack a named field, but at least
 * one must have it.
 */
public final class FieldCheck {
  private static final int MOST_FIELDS = 1000;
  private static final int SPACES_IN_PROSE = 3;

  private final Set<String> withProse = new HashSet<>();
  private final Set<String> seen = new HashSet<>();
  private @Nullable String firstRecord;
  private boolean sawText;

  public boolean isUnused() {
    return firstRecord == null;
  }

  /** Takes the file and the fields of the first record. */
  public void begin(String file, String fields) {
    firstRecord = "the first record of " + file + " has " + fields;
  }

  /** Notes which of the named paths a record has. */
  public void saw(List<String> named, Predicate<String> hasField, boolean hasText) {
    for (String path : named) {
      if (hasField.test(path)) {
        seen.add(path);
      }
    }
    sawText |= hasText;
  }

  /**
   * Adds a note that names the metadata fields that hold sentences, since searches will not find
   * those.
   */
  public void noteProse(Map<String, String> metadata, Notes notes) {
    metadata.forEach((field, json) -> {
      if (withProse.size() < MOST_FIELDS && !withProse.contains(field) && isProse(json)) {
        withProse.add(field);
        notes.count(
            "Kept the words in %s as metadata, which is not searched (see --text-field)",
            "field", field);
      }
    });
  }

  /** Chinese and Japanese have no spaces, so an ideograph counts as half a word. */
  private static boolean isProse(String json) {
    int halfWords = 0;
    for (int at = 0; at < json.length() && halfWords < 2 * SPACES_IN_PROSE; at++) {
      char next = json.charAt(at);
      halfWords += next == ' ' ? 2 : next > 127 && Character.isIdeographic(next) ? 1 : 0;
    }
    return halfWords >= 2 * SPACES_IN_PROSE;
  }

  /**
   * Throws if no record had text, or if no record had a field that was typed in this run.
   * Remembered fields are not checked, since a part of a folder may lack them.
   */
  public void check(RecordOptions typed) {
    if (firstRecord == null) {
      return;
    }
    check("--text-field", typed.textFields());
    check("--id-field", Stream.ofNullable(typed.idField()).toList());
    check("--drop-field", typed.dropFields());
    if (!sawText) {
      throw new InputException(
          "no record has a text field, and %s; give --text-field one of those"
              .formatted(firstRecord));
    }
  }

  private void check(String option, List<String> paths) {
    for (String path : paths) {
      if (!seen.contains(path)) {
        throw new InputException(
            "no record has the field '%s', and %s; give %s one of those"
                .formatted(path, firstRecord, option));
      }
    }
  }
}
