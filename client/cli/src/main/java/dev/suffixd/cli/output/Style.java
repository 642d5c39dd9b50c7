package dev.suffixd.cli.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

/** The colours of results. */
public enum Style {
  NAME("35"),
  NUMBER("32"),
  HIT("1;31"),
  MARK("36"),
  STRONG("1");

  static final byte[] RESET = "\033[0m".getBytes(US_ASCII);

  @SuppressWarnings("ImmutableEnumChecker") // Output only copies it.
  private final byte[] start;

  Style(String parameters) {
    start = ("\033[" + parameters + "m").getBytes(US_ASCII);
  }

  byte[] start() {
    return start;
  }
}
