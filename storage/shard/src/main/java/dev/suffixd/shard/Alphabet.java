package dev.suffixd.shard;

import java.util.Locale;

/** What an index's symbols are. */
public enum Alphabet {
  /** Any bytes. */
  BYTES,
  /** Letters and {@code *-.?}, upper-cased and with T for U; searched on both strands. */
  DNA,
  /** Letters and {@code *-.?}, upper-cased. */
  PROTEIN;

  private static final byte[] SEQUENCE_SYMBOLS = new byte[256];
  private static final byte[] COMPLEMENTS = new byte[256];

  static {
    for (char symbol : "ABCDEFGHIJKLMNOPQRSTUVWXYZ*-.?".toCharArray()) {
      SEQUENCE_SYMBOLS[symbol] = (byte) symbol;
      SEQUENCE_SYMBOLS[Character.toLowerCase(symbol)] = (byte) symbol;
      COMPLEMENTS[symbol] = (byte) symbol;
    }
    for (String pair : new String[] {"AT", "CG", "RY", "KM", "BV", "DH"}) {
      COMPLEMENTS[pair.charAt(0)] = (byte) pair.charAt(1);
      COMPLEMENTS[pair.charAt(1)] = (byte) pair.charAt(0);
    }
  }

  /**
   * Rewrites symbols as the index stores them.
   *
   * @return the place of the first symbol outside the alphabet, or -1
   */
  public int normalize(byte[] symbols) {
    if (this != BYTES) {
      for (int i = 0; i < symbols.length; i++) {
        byte stored = SEQUENCE_SYMBOLS[symbols[i] & 255];
        if (stored == 0) {
          return i;
        }
        symbols[i] = this == DNA && stored == 'U' ? (byte) 'T' : stored;
      }
    }
    return -1;
  }

  /** Returns the other strand of normalized DNA. A symbol that is no IUPAC code stays as it is. */
  public static byte[] reverseComplement(byte[] symbols) {
    byte[] other = new byte[symbols.length];
    for (int i = 0; i < symbols.length; i++) {
      other[symbols.length - 1 - i] = COMPLEMENTS[symbols[i] & 255];
    }
    return other;
  }

  /** Returns the name that users know. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
