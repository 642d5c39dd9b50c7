package dev.suffixd.glob;

import java.util.Map;

/**
 * The characters of a {@code [...]}.
 *
 * @param ranges the first and the last character of each range
 */
record CharacterClass(int[] ranges, boolean negated) {
  /** The ranges of POSIX's classes as git has them, which is for ASCII only. */
  static final Map<String, String> NAMED =
      Map.ofEntries(
          Map.entry("alnum", "09AZaz"),
          Map.entry("alpha", "AZaz"),
          Map.entry("blank", "\t\t  "),
          Map.entry("cntrl", "\0\037\177\177"),
          Map.entry("digit", "09"),
          Map.entry("graph", "!~"),
          Map.entry("lower", "az"),
          Map.entry("print", " ~"),
          Map.entry("punct", "!/:@[`{~"),
          Map.entry("space", "\t\n\r\r  "),
          Map.entry("upper", "AZ"),
          Map.entry("xdigit", "09AFaf"));

  /** No class holds a slash. */
  boolean holds(int character) {
    boolean listed = false;
    for (int i = 0; i < ranges.length && !listed; i += 2) {
      listed = ranges[i] <= character && character <= ranges[i + 1];
    }
    return listed != negated && character != '/';
  }
}
