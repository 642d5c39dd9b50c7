package dev.suffixd.engine.api.analysis;

import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Strings that occur in the same documents: the prefixes of one string that have at least {@code
 * minLength} symbols.
 *
 * @param string the start of the longest
 * @param length its length
 * @param site its first occurrence
 * @param frequencies for each group, how many of its documents hold them
 */
public record Mined(byte[] string, int length, int minLength, Site site, long[] frequencies) {
  /**
   * Asks for strings that meet every condition that is given.
   *
   * @param by the key that documents are grouped by
   * @param min for some groups, the fewest documents
   * @param max for some groups, the most
   * @param chiSquare the least χ²
   * @param expand whether to return each prefix as a separate result
   */
  public record Options(
      String by,
      Map<String, Long> min,
      Map<String, Long> max,
      @Nullable Emerging emerging,
      OptionalDouble chiSquare,
      int minLength,
      boolean expand) {}

  /**
   * Strings that set a group apart from all the others together.
   *
   * @param support the least share of the group's documents that hold one
   * @param growth the least ratio of that share to the share in the other groups
   */
  public record Emerging(String group, double support, double growth) {}
}
