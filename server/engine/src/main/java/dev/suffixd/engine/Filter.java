package dev.suffixd.engine;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Picks documents. The answer is the one that an index of just those would give.
 *
 * @param include name globs as in gitignore; if there are any, a document must match one
 * @param exclude name globs that a document must not match
 * @param where for each dotted path into the metadata, or {@code _source}, the allowed values
 */
public record Filter(List<String> include, List<String> exclude, Map<String, Set<String>> where) {
  /** Every document. */
  public static final Filter ALL = new Filter(List.of(), List.of(), Map.of());

  /** Copies the parts. */
  public Filter {
    include = List.copyOf(include);
    exclude = List.copyOf(exclude);
    where =
        where.entrySet().stream()
            .collect(
                Collectors.toUnmodifiableMap(Map.Entry::getKey, key -> Set.copyOf(key.getValue())));
  }

  /** Tells whether the filter asks for nothing. */
  public boolean isAll() {
    return include.isEmpty() && exclude.isEmpty() && where.isEmpty();
  }
}
