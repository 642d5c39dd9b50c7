package dev.suffixd.engine.api.search;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.Alphabet;

/**
 * How a query's patterns match.
 *
 * @param ignoreCase by Unicode simple case folding
 * @param wholeWord no letter, mark, digit or underscore lies next to an occurrence
 * @param regex each pattern is a regular expression in RE2's syntax, and matches within a line
 * @param mismatches how many symbols may differ, up to 3
 * @param iupac a code such as R or N stands for each of its bases
 */
public record PatternOptions(
    boolean ignoreCase, boolean wholeWord, boolean regex, int mismatches, boolean iupac) {
  /** The most mismatches. */
  private static final int MAX_MISMATCHES = 3;

  /** Patterns match as they are. */
  public static final PatternOptions EXACT = new PatternOptions(false, false, false, 0, false);

  /** Checks that the options go together. */
  public PatternOptions {
    refuse(
        mismatches < 0 || mismatches > MAX_MISMATCHES,
        Integer.toUnsignedString(mismatches)
            + " mismatches are too many; give 0 to "
            + MAX_MISMATCHES);
    refuse(
        regex && mismatches > 0,
        "a regular expression cannot have mismatches; leave out one of the two");
    refuse(
        regex && iupac,
        "a regular expression cannot have IUPAC codes; write a class such as [AG] for R");
  }

  /** Returns the options as they apply to an alphabet, and throws if one cannot. */
  public PatternOptions on(Alphabet alphabet) {
    if (isExact()) {
      return this;
    }
    String holds = "the index holds " + alphabet;
    refuse(
        iupac && alphabet != Alphabet.DNA, holds + ", and IUPAC codes are for dna; leave them out");
    refuse(
        wholeWord && alphabet != Alphabet.BYTES,
        holds + ", which has no words; leave out whole word");
    refuse(
        (regex || ignoreCase) && alphabet == Alphabet.TOKENS,
        holds
            + ", and "
            + (regex ? "regular expressions are" : "ignore case is")
            + " for text; search for exact ids, or allow mismatches");
    refuse(
        ignoreCase && mismatches > 0 && alphabet == Alphabet.BYTES,
        "mismatches count bytes and ignore case compares characters, so they cannot go together;"
            + " leave out one of the two");
    return new PatternOptions(
        ignoreCase && alphabet == Alphabet.BYTES, wholeWord, regex, mismatches, iupac);
  }

  /** Tells whether no option is set. */
  public boolean isExact() {
    return !(ignoreCase || wholeWord || regex || iupac) && mismatches == 0;
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new DatabaseException(Reason.INVALID_REQUEST, message);
    }
  }
}
