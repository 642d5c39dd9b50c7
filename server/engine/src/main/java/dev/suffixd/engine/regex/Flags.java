package dev.suffixd.engine.regex;

import java.util.stream.Collectors;

/**
 * The flags that hold at a place of a regular expression.
 *
 * @param letters those of {@code (?imsUu)} that are on
 */
record Flags(String letters) {
  static final char IGNORE_CASE = 'i';
  static final char LINE_ANCHORS = 'm';
  static final char DOT_ALL = 's';
  static final char UNGREEDY = 'U';
  static final char UNICODE = 'u';

  boolean has(char flag) {
    return letters.indexOf(flag) >= 0;
  }

  Flags change(String on, String off) {
    return new Flags(
        (letters + on)
            .chars()
            .distinct()
            .filter(flag -> off.indexOf(flag) < 0)
            .mapToObj(Character::toString)
            .collect(Collectors.joining()));
  }
}
