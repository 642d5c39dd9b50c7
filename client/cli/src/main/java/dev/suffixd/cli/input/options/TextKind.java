package dev.suffixd.cli.input.options;

import dev.suffixd.client.Alphabet;
import java.util.Locale;

/** What the documents hold: the alphabet of the index that they go to. */
public enum TextKind {
  BYTES,
  DNA,
  PROTEIN,
  /** Unsigned 32-bit ids. As bytes, each takes four, in big-endian order. */
  TOKENS;

  /** Returns the kind of text that an index with this alphabet holds. */
  public static TextKind of(Alphabet alphabet) {
    return switch (alphabet) {
      case BYTES -> BYTES;
      case DNA -> DNA;
      case PROTEIN -> PROTEIN;
      case TOKENS -> TOKENS;
      case UNSPECIFIED -> throw new IllegalArgumentException("the alphabet is not known");
    };
  }

  public Alphabet alphabet() {
    return switch (this) {
      case BYTES -> Alphabet.BYTES;
      case DNA -> Alphabet.DNA;
      case PROTEIN -> Alphabet.PROTEIN;
      case TOKENS -> Alphabet.TOKENS;
    };
  }

  public boolean isSequence() {
    return this == DNA || this == PROTEIN;
  }

  /** Returns the name that users know. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
