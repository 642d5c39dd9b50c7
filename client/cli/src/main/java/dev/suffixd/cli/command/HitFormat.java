package dev.suffixd.cli.command;

/** The values of {@code locate --output}. */
enum HitFormat {
  GREP,
  VIMGREP,
  BED,
  TSV,
  JSON
}
