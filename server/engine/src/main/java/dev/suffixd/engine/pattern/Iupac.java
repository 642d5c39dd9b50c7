package dev.suffixd.engine.pattern;

import java.util.stream.IntStream;

/** The bases that IUPAC's codes stand for. */
final class Iupac {
  private static final String BASES = "ACGT";

  /** A code's place has a bit for each of its bases. */
  private static final String CODES = "\0ACMGRSVTWYHKDBN";

  private static final byte[] SETS = new byte[256];

  static {
    for (int set = 1; set < CODES.length(); set++) {
      SETS[CODES.charAt(set)] = (byte) set;
    }
  }

  private Iupac() {}

  /**
   * A code accepts only bases, so a run of N in a genome matches nothing. Any other symbol accepts
   * itself.
   */
  static boolean accepts(byte code, byte symbol) {
    int set = SETS[code & 255];
    int base = SETS[symbol & 255];
    return set == 0 ? code == symbol : (set & base) != 0 && (base & (base - 1)) == 0;
  }

  static Unit unit(byte code) {
    return Unit.of(
        SETS[code & 255] == 0
            ? IntStream.of(code)
            : BASES.chars().filter(base -> accepts(code, (byte) base)));
  }
}
