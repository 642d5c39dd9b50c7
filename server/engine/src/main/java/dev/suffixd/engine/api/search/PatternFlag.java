package dev.suffixd.engine.api.search;

/**
 * A pattern option that is on or off. Its field in the API has the same name in lower case. Cursors
 * depend on the order of the constants.
 */
public enum PatternFlag {
  /** Letters are compared by Unicode simple case folding. */
  IGNORE_CASE,

  /** No letter, mark, digit or underscore lies next to an occurrence. */
  WHOLE_WORD,

  /** Each pattern is a regular expression in RE2's syntax, and matches within a line. */
  REGEX,

  /** A code such as R or N stands for each of its bases. */
  IUPAC,
  /** A regular expression's matches may span lines, as those of a string always may. */
  MULTILINE
}
