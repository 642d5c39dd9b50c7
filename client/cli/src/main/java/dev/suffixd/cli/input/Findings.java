package dev.suffixd.cli.input;

/** What reading finds out, over all files of a run. */
final class Findings {
  private final Skips skips = new Skips();
  private final Notes notes = new Notes();
  private final FieldCheck fields = new FieldCheck();

  Skips skips() {
    return skips;
  }

  /** Returns the notes that the user gets after reading. */
  Notes notes() {
    return notes;
  }

  FieldCheck fields() {
    return fields;
  }
}
