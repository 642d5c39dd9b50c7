package dev.suffixd.cli.input.options;

import java.util.Locale;

/** What the documents hold: the alphabet of the index that they go to. */
public enum TextKind {
  BYTES,
  DNA,
  PROTEIN,
  /** Unsigned 32-bit ids. Among bytes each takes four, the highest first. */
  TOKENS;

  public boolean isSequence() {
    return this == DNA || this == PROTEIN;
  }

  /** Returns the name that users know. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
