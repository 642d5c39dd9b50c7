package dev.suffixd.engine.pattern;

import java.util.List;

/**
 * Units that follow each other in every occurrence of a needle.
 *
 * @param offset the symbols before them, where that is known
 * @param whole whether they are all of the needle
 */
public record Shape(List<Unit> units, int offset, boolean whole) {
  /**
   * A unit with more choices, such as N or a digit, multiplies the strings more than it narrows
   * them.
   */
  private static final int NARROW = 3;

  /**
   * Returns the longest run of units with few choices. Its offset is right if each unit is one
   * symbol.
   */
  public Shape narrowest() {
    int start = 0;
    int end = 0;
    for (int from = 0, to = 1; to <= units.size(); to++) {
      if (units.get(to - 1).choices().size() > NARROW) {
        from = to;
      } else if (to - from > end - start) {
        start = from;
        end = to;
      }
    }
    return end - start == units.size()
        ? this
        : new Shape(units.subList(start, end), offset + start, false);
  }
}
