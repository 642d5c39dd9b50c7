package dev.suffixd.cli.input.report;

/** Why something under a given path made no document. */
public enum Omission {
  IGNORED("git ignores files in it", "read them with --no-ignore"),
  IGNORE_FILE(".ignore or .rgignore names files in it", "read them with --no-ignore"),
  GLOBS(
      "--include or --exclude leaves out files in it",
      "give other globs, or drop stored ones by adding the whole folder with --reset"),
  LINKS("its symbolic links are not followed", "give the links as paths"),
  SPECIAL("its sockets, pipes and devices are not read", "give a pipe as a path"),
  FORMAT(
      "files in it are not in the chosen format",
      "read data files with --format data, or any file as plain text with --format plain"),
  SKIPPED("its records are broken", "repair them"),
  NO_RECORDS("no record was found in it", "check what wrote it");

  public final String cause;
  public final String remedy;

  Omission(String cause, String remedy) {
    this.cause = cause;
    this.remedy = remedy;
  }
}
