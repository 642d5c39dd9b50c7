package dev.suffixd.engine;

import dev.suffixd.engine.api.search.Condition;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Picks documents. The answer is the one that an index of just those would give.
 *
 * @param include name globs as in gitignore, with braces for alternatives; if there are any, a
 *     document must match one
 * @param exclude name globs that a document must not match
 * @param where for each dotted path into the metadata, {@code _source} or {@code _name}, the
 *     allowed values
 * @param conditions must all hold too. One value must meet all the bounds of its key.
 */
public record Filter(
    List<String> include,
    List<String> exclude,
    Map<String, Set<String>> where,
    List<Condition> conditions) {
  /** Every document. */
  public static final Filter ALL = new Filter(List.of(), List.of(), Map.of());

  /** Copies the parts. */
  public Filter {
    include = List.copyOf(include);
    exclude = List.copyOf(exclude);
    conditions = List.copyOf(conditions);
    // Set.copyOf and Map.copyOf take quadratic time on strings with equal hash codes.
    Map<String, Set<String>> copy = new HashMap<>();
    where.forEach(
        (key, values) -> copy.put(key, Collections.unmodifiableSet(new HashSet<>(values))));
    where = Collections.unmodifiableMap(copy);
  }

  /** Makes a filter that tests metadata only for equality. */
  public Filter(List<String> include, List<String> exclude, Map<String, Set<String>> where) {
    this(include, exclude, where, List.of());
  }

  /** Tells whether the filter asks for nothing. */
  public boolean isAll() {
    return include.isEmpty() && exclude.isEmpty() && where.isEmpty() && conditions.isEmpty();
  }
}
