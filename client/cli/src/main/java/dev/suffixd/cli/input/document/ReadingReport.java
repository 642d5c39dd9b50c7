package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.report.Notes;
import dev.suffixd.cli.input.report.Skips;

/** The notes, skipped records and field checks that accumulate over all files of a run. */
public final class ReadingReport {
  private final Skips skips = new Skips();
  private final Notes notes = new Notes();
  private final FieldCheck fields = new FieldCheck();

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
}
