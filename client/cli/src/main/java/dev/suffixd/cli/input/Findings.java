package dev.suffixd.cli.input;

/** What reading finds out, over all files of a run. */
final class Findings {
  private final Skips skips = new Skips();
  private final Notes notes = new Notes();

  Skips skips() {
    return skips;
  }

  /** Returns the notes that the user gets after reading. */
  Notes notes() {
    return notes;
  }

  /** Throws for a mistake in the options that only the whole input shows. */
  void check() {}
}
