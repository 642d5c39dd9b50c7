package dev.suffixd.engine.scope;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.shard.BatchedMonitor;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * Conditions on {@link Metadata}. Arrays match by any element, numbers by value, and all else by
 * its text.
 */
final class MetadataConditions {
  private static final int MAX_NUMBER = 100;

  /**
   * Recognizes numbers without throwing an exception for every other value, since those may be
   * many.
   */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d{1,9})?");

  private record Allowed(Set<String> texts, NavigableSet<BigDecimal> numbers) {
    boolean has(String value, boolean isNumber) {
      return texts.contains(value)
          || (isNumber && number(value).filter(numbers::contains).isPresent());
    }
  }

  private final Map<String, Allowed> where = new HashMap<>();
  private final int longestKey;

  MetadataConditions(Map<String, Set<String>> conditions) {
    conditions.forEach((key, values) -> {
      if (key.isEmpty()) {
        throw new DatabaseException(
            Reason.INVALID_REQUEST,
            "a condition has no key; name a field of the metadata, or _source");
      }
      NavigableSet<BigDecimal> numbers = new TreeSet<>();
      values.forEach(value -> number(value).ifPresent(numbers::add));
      where.put(key, new Allowed(values, numbers));
    });
    this.longestKey = where.keySet().stream().mapToInt(String::length).max().orElse(0);
  }

  boolean isEmpty() {
    return where.isEmpty();
  }

  boolean holdsFor(String metadata, BatchedMonitor progress) {
    Set<String> met = new HashSet<>();
    Metadata.visit(
        metadata,
        longestKey,
        progress,
        (path, value, isNumber) -> {
          if (where.containsKey(path) && where.get(path).has(value, isNumber)) {
            met.add(path);
          }
        });
    return met.size() == where.size();
  }

  private static Optional<BigDecimal> number(String text) {
    return text.length() <= MAX_NUMBER && NUMBER.matcher(text).matches()
        ? Optional.of(new BigDecimal(text))
        : Optional.empty();
  }
}
