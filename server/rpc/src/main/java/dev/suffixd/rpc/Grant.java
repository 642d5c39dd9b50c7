package dev.suffixd.rpc;

import java.util.List;

/**
 * What the holder of a token may do.
 *
 * @param name the token's name, for logs and errors
 * @param indexes patterns of index names, in which {@code *} stands for any characters
 */
public record Grant(String name, TokenScope scope, List<String> indexes) {
  /** Everything, for a caller with no name. */
  public static final Grant ALL = new Grant("", TokenScope.ADMIN, List.of("*"));

  /** Copies the patterns. */
  public Grant {
    indexes = List.copyOf(indexes);
  }

  boolean coversAll() {
    return indexes.contains("*");
  }

  boolean covers(String index) {
    return coversAll() || indexes.stream().anyMatch(pattern -> matches(pattern, index));
  }

  /** Takes each part between stars at its first place, so that no name makes it backtrack. */
  private static boolean matches(String pattern, String name) {
    String[] parts = pattern.split("\\*", -1);
    if (parts.length == 1) {
      return name.equals(pattern);
    }
    int end = name.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int i = 1; i < parts.length - 1 && end >= 0; i++) {
      int start = name.indexOf(parts[i], end);
      end = start < 0 ? -1 : start + parts[i].length();
    }
    String last = parts[parts.length - 1];
    return end >= 0 && name.length() - end >= last.length() && name.endsWith(last);
  }
}
