package dev.suffixd.cli.input.table.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes field names of a table's header. */
final class CsvColumns {
  private CsvColumns() {}

  /**
   * Returns a different name for each column. One with no name is {@code column3}, and the second
   * {@code url} is {@code url_2}.
   *
   * @param known names that are recognized in any letter case, unless a column has them exactly
   */
  static List<String> names(List<String> header, List<String> known) {
    List<String> given = header.stream().map(name -> spelling(name, header, known)).toList();
    Set<String> taken = new HashSet<>(given);
    Set<String> seen = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String name : given) {
      if (name.isEmpty() || !seen.add(name)) {
        String stem = name.isEmpty() ? "column" : name + "_";
        int number = name.isEmpty() ? names.size() + 1 : 2;
        while (!taken.add(stem + number)) {
          number++;
        }
        names.add(stem + number);
      } else {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns a header's cell without white space around it, no-break spaces included. */
  static String trim(String name) {
    int start = 0;
    int end = name.length();
    while (start < end && isSpace(name.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(name.charAt(end - 1))) {
      end--;
    }
    return name.substring(start, end);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private static String spelling(String name, List<String> header, List<String> known) {
    return known.contains(name)
        ? name
        : known.stream()
            .filter(wanted -> wanted.equalsIgnoreCase(name) && !header.contains(wanted))
            .findFirst()
            .orElse(name);
  }
}
