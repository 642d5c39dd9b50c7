package dev.suffixd.shard;

import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The ASCII characters that separate words.
 *
 * @param low a bit for each of the characters 0 to 63
 * @param high a bit for each of the characters 64 to 127
 */
public record Delimiters(long low, long high) {
  private static final int ASCII = 128;

  /** No delimiters, for layouts that do not index words. */
  public static final Delimiters NONE = new Delimiters(0, 0);

  /** All but letters, digits and {@code _}. */
  public static final Delimiters DEFAULT =
      of(spell(character -> character != '_' && !Character.isLetterOrDigit(character)));

  /**
   * Returns the characters of a string.
   *
   * @throws IllegalArgumentException with a sentence for users, if one is not ASCII
   */
  public static Delimiters of(String characters) {
    long[] bits = new long[2];
    for (int character : characters.codePoints().toArray()) {
      if (character >= ASCII) {
        throw new IllegalArgumentException(
            "the delimiter U+%04X is not ASCII; give only ASCII characters".formatted(character));
      }
      bits[character / Long.SIZE] |= 1L << character;
    }
    return new Delimiters(bits[0], bits[1]);
  }

  /** Tells whether a symbol, which is not negative, separates words. */
  public boolean contains(long symbol) {
    return symbol < ASCII && ((symbol < Long.SIZE ? low : high) >>> symbol & 1) != 0;
  }

  /**
   * Tells whether a word starts with a symbol, given the one before it. Outside the document, each
   * is negative.
   */
  public boolean startsWord(long before, long symbol) {
    return symbol >= 0 && !contains(symbol) && (before < 0 || contains(before));
  }

  /** Returns the characters in increasing order. */
  public String characters() {
    return spell(this::contains);
  }

  private static String spell(IntPredicate member) {
    return IntStream.range(0, ASCII)
        .filter(member)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }
}
