package dev.suffixd.cli.input.document;

import dev.suffixd.cli.input.options.TextKind;
import org.jspecify.annotations.Nullable;

/** Counts the first letters of a sequence, to tell DNA from protein. */
public final class Composition {
  private static final int ENOUGH_LETTERS = 1000;

  /** A protein this long is never just A, C, G, T and N. */
  private static final int SURELY_DNA = 50;

  private final int[] counts = new int['Z' - 'A' + 1];

  /** The number of letters other than N and X, of which DNA has long runs. */
  private int letters;

  /** Counts upper-case symbols, until it has seen enough. */
  public void add(byte[] symbols, int offset, int length) {
    for (int i = offset; i < offset + length && letters < ENOUGH_LETTERS; i++) {
      byte symbol = symbols[i];
      if (symbol >= 'A' && symbol <= 'Z' && symbol != 'N' && symbol != 'X') {
        counts[symbol - 'A']++;
        letters++;
      }
    }
  }

  /** Returns DNA or protein, or null if the sequence may be either. */
  public @Nullable TextKind evidentKind() {
    int bases = sum("ACGTU");
    // No nucleotide code uses these letters, which make up over a quarter of a typical protein.
    if (sum("EFLPQ") > 0 && 4 * bases < 3 * letters) {
      return TextKind.PROTEIN;
    }
    boolean allFour = sum("A") > 0 && sum("C") > 0 && sum("G") > 0 && sum("TU") > 0;
    return allFour && bases >= SURELY_DNA && 50 * bases >= 49 * letters ? TextKind.DNA : null;
  }

  private int sum(String some) {
    int sum = 0;
    for (int i = 0; i < some.length(); i++) {
      sum += counts[some.charAt(i) - 'A'];
    }
    return sum;
  }
}
