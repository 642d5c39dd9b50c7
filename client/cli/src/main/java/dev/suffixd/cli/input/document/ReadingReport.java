package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.cli.input.report.Skips;
import java.util.LinkedHashMap;
import java.util.Map;

/** The notes, skipped records and field checks that accumulate over all files of a run. */
public final class ReadingReport {
  private final Skips skips = new Skips();
  private final Notes notes = new Notes();
  private final FieldCheck fields = new FieldCheck();
  private final Map<String, FieldNames> fieldNames = new LinkedHashMap<>();

  public Skips skips() {
    return skips;
  }

  /** Returns the notes that the user gets after reading. */
  public Notes notes() {
    return notes;
  }

  public FieldCheck fields() {
    return fields;
  }

  /** Returns the field names of each source's first record, in the order of reading. */
  public Map<String, FieldNames> fieldNames() {
    return fieldNames;
  }
}
