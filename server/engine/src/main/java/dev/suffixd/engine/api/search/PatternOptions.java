package dev.suffixd.engine.api.search;

import static dev.suffixd.engine.api.search.PatternFlag.IGNORE_CASE;
import static dev.suffixd.engine.api.search.PatternFlag.IUPAC;
import static dev.suffixd.engine.api.search.PatternFlag.REGEX;
import static dev.suffixd.engine.api.search.PatternFlag.WHOLE_WORD;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.Alphabet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * How a query's patterns match.
 *
 * @param mismatches how many symbols may differ, up to 3
 */
public record PatternOptions(Set<PatternFlag> flags, int mismatches) {
  /** The most mismatches. */
  private static final int MAX_MISMATCHES = 3;

  /** Patterns match as they are. */
  public static final PatternOptions EXACT = new PatternOptions(Set.of(), 0);

  /** Checks that the options go together. */
  public PatternOptions {
    flags = Collections.unmodifiableSet(copy(flags));
    boolean regex = flags.contains(REGEX);
    refuse(
        mismatches < 0 || mismatches > MAX_MISMATCHES,
        Integer.toUnsignedString(mismatches)
            + " mismatches are too many; give 0 to "
            + MAX_MISMATCHES);
    refuse(
        regex && mismatches > 0,
        "a regular expression cannot have mismatches; leave out one of the two");
    refuse(
        regex && flags.contains(IUPAC),
        "a regular expression cannot have IUPAC codes; write a class such as [AG] for R");
  }

  /** Returns the options as they apply to an alphabet, and throws if one cannot. */
  public PatternOptions on(Alphabet alphabet) {
    if (isExact()) {
      return this;
    }
    String holds = "the index holds " + alphabet;
    refuse(
        has(IUPAC) && alphabet != Alphabet.DNA,
        holds + ", and IUPAC codes are for dna; leave them out");
    refuse(
        has(WHOLE_WORD) && alphabet != Alphabet.BYTES,
        holds + ", which has no words; leave out whole word");
    refuse(
        (has(REGEX) || has(IGNORE_CASE)) && alphabet == Alphabet.TOKENS,
        holds
            + ", and "
            + (has(REGEX) ? "regular expressions are" : "ignore case is")
            + " for text; search for exact ids, or allow mismatches");
    refuse(
        has(IGNORE_CASE) && mismatches > 0 && alphabet == Alphabet.BYTES,
        "mismatches count bytes and ignore case compares characters, so they cannot go together;"
            + " leave out one of the two");
    Set<PatternFlag> applied = copy(flags);
    if (alphabet != Alphabet.BYTES) {
      applied.remove(IGNORE_CASE);
    }
    if (!has(REGEX)) {
      applied.remove(PatternFlag.MULTILINE);
    }
    return new PatternOptions(applied, mismatches);
  }

  /** Tells whether no option is set. */
  public boolean isExact() {
    return flags.isEmpty() && mismatches == 0;
  }

  /** Tells whether a flag is on. */
  public boolean has(PatternFlag flag) {
    return flags.contains(flag);
  }

  private static Set<PatternFlag> copy(Set<PatternFlag> flags) {
    return flags.isEmpty() ? EnumSet.noneOf(PatternFlag.class) : EnumSet.copyOf(flags);
  }

  private static void refuse(boolean wrong, String message) {
    if (wrong) {
      throw new DatabaseException(Reason.INVALID_REQUEST, message);
    }
  }
}
