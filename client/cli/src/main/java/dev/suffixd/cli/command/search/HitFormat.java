package dev.suffixd.cli.command.search;

/** The values of {@code locate --output}. */
public enum HitFormat {
  GREP,
  VIMGREP,
  BED,
  TSV,
  JSON
}
