package dev.suffixd.engine.regex;

/** What is wrong with a regular expression, and at which of its chars. */
final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int place;

  Malformed(String problem, int place) {
    super(problem);
    this.place = place;
  }
}
