package dev.suffixd.cli.output;

/** The colours of results. */
public enum Style {
  NAME("35"),
  NUMBER("32"),
  HIT("1;31"),
  MARK("36"),
  STRONG("1");

  static final String RESET = "\033[0m";

  private final String start;

  Style(String parameters) {
    start = "\033[" + parameters + "m";
  }

  String start() {
    return start;
  }
}
