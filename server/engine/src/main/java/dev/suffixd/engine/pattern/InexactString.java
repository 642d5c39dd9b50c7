package dev.suffixd.engine.pattern;

import dev.suffixd.engine.api.search.PatternFlag;
import dev.suffixd.engine.api.search.PatternOptions;
import dev.suffixd.engine.text.Utf8;
import dev.suffixd.shard.Ability;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.index.Patterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A needle with options that is no regular expression, and the test of a text for it. */
public final class InexactString {
  /** More than this would make no seed rarer. */
  private static final int MAX_UNITS = 128;

  private static final int MISMATCH_BITS = 2;
  private static final int WORD_TYPES =
      1 << Character.NON_SPACING_MARK
          | 1 << Character.ENCLOSING_MARK
          | 1 << Character.COMBINING_SPACING_MARK
          | 1 << Character.DECIMAL_DIGIT_NUMBER
          | 1 << Character.CONNECTOR_PUNCTUATION;
  private static final int NON_JOINER = 0x200C;
  private static final int JOINER = 0x200D;

  private final byte[] pattern;
  private final int from;
  private final int to;
  private final int width;
  private final PatternOptions options;
  private final @Nullable Delimiters delimiters;

  /** Takes one of some needles, for a shard of a format. */
  public InexactString(Patterns needles, int needle, PatternOptions options, ShardFormat format) {
    this.pattern = needles.symbols();
    this.from = needles.starts()[needle];
    this.to = needles.starts()[needle + 1];
    this.width = needles.width();
    this.options = options;
    this.delimiters = format.has(Ability.ALL_POSITIONS) ? null : format.delimiters();
  }

  /** Returns the needle's symbols. */
  public int length() {
    return (to - from) / width;
  }

  /**
   * Returns how many symbols from its start a test may read. The Kelvin sign is three times as long
   * as k.
   */
  public int reach() {
    return (options.has(PatternFlag.IGNORE_CASE) ? 3 : 1) * length()
        + (options.has(PatternFlag.WHOLE_WORD) ? Utf8.LONGEST : 0);
  }

  /** Returns how many symbols before its start a test may read. */
  public int lookBehind() {
    return options.has(PatternFlag.WHOLE_WORD) ? Utf8.LONGEST : delimiters != null ? 1 : 0;
  }

  /** Returns the units of the symbols {@code [start, end)}, or of only as many as a seed needs. */
  public Shape shape(int start, int end) {
    List<Unit> units = new ArrayList<>();
    int at = from + start * width;
    while (at < from + end * width && units.size() < MAX_UNITS) {
      int character =
          options.has(PatternFlag.IGNORE_CASE) ? Utf8.decode(pattern, at, to) : Utf8.INVALID;
      units.add(
          character != Utf8.INVALID
              ? Unit.of(CaseFolding.cases(character))
              : options.has(PatternFlag.IUPAC)
                  ? Iupac.unit(pattern[at])
                  : new Unit(List.of(Arrays.copyOfRange(pattern, at, at + width))));
      at += width * Utf8.length(character);
    }
    return new Shape(units, start, start == 0 && at == to);
  }

  /**
   * Tests a place in some bytes {@code [start, end)} of one document. They go as far as the test
   * reads, or to the document's edges.
   *
   * @return what {@link #lengthOf} and {@link #mismatchesOf} take; negative if there is no match
   */
  public int match(byte[] text, int start, int at, int end) {
    int found =
        options.has(PatternFlag.IGNORE_CASE) ? folded(text, at, end) : counted(text, at, end);
    if (found < 0
        || (delimiters != null
            && (delimiters.contains(text[at] & 255)
                || (at > start && !delimiters.contains(text[at - 1] & 255))))) {
      return miss(lengthOf(found));
    }
    int after = at + lengthOf(found);
    return options.has(PatternFlag.WHOLE_WORD)
            && ((at > start && isWord(Utf8.decodeBefore(text, start, at)))
                || (after < end && isWord(Utf8.decode(text, after, end))))
        ? miss(after - at)
        : found;
  }

  private static int miss(int compared) {
    return Integer.MIN_VALUE | compared << MISMATCH_BITS;
  }

  /** Returns the symbols of a match, or those that were compared if there is none. */
  public static int lengthOf(int match) {
    return (match & Integer.MAX_VALUE) >>> MISMATCH_BITS;
  }

  /** Returns how many of them differ. */
  public static int mismatchesOf(int match) {
    return match & ~(-1 << MISMATCH_BITS);
  }

  private int folded(byte[] text, int start, int end) {
    int at = start;
    for (int i = from; i < to; ) {
      if (at == end) {
        return miss(at - start);
      }
      int wanted = Utf8.decode(pattern, i, to);
      int found = wanted == Utf8.INVALID ? wanted : Utf8.decode(text, at, end);
      if (wanted == Utf8.INVALID
          ? pattern[i] != text[at]
          : CaseFolding.fold(wanted) != CaseFolding.fold(found)) {
        return miss(at - start);
      }
      i += Utf8.length(wanted);
      at += Utf8.length(found);
    }
    return (at - start) << MISMATCH_BITS;
  }

  private int counted(byte[] text, int at, int end) {
    if (to - from > end - at) {
      return miss(0);
    }
    int mismatches = 0;
    for (int i = from; i < to; i += width, at += width) {
      boolean same =
          width > 1
              ? Arrays.equals(pattern, i, i + width, text, at, at + width)
              : options.has(PatternFlag.IUPAC)
                  ? Iupac.accepts(pattern[i], text[at])
                  : pattern[i] == text[at];
      if (!same && ++mismatches > options.mismatches()) {
        return miss((i - from) / width);
      }
    }
    return length() << MISMATCH_BITS | mismatches;
  }

  /** Tells whether a character is in Unicode's {@code \w}. */
  private static boolean isWord(int character) {
    return character != Utf8.INVALID
        && (Character.isAlphabetic(character)
            || (WORD_TYPES >>> Character.getType(character) & 1) != 0
            || character == NON_JOINER
            || character == JOINER);
  }
}
