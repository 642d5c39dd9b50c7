package dev.suffixd.rpc.access;

import dev.suffixd.glob.Glob;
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

  public boolean covers(String index) {
    return coversAll() || indexes.stream().anyMatch(pattern -> Glob.of(pattern).matches(index));
  }
}
