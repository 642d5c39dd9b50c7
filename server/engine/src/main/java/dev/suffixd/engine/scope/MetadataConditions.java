package dev.suffixd.engine.scope;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Conditions on metadata. A value's path is the keys that lead to it, joined by dots; arrays add
 * nothing to it, so they match by any element. Numbers match by value, and all else by its text.
 */
final class MetadataConditions {
  private static final int MAX_NUMBER = 100;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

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

  boolean holdsFor(String metadata) {
    Set<String> met = new HashSet<>();
    try (JsonParser parser = JSON.createParser(metadata)) {
      if (parser.nextToken() != null) {
        visitFields(parser, "", met);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("stored metadata was checked to be JSON", e);
    }
    return met.size() == where.size();
  }

  /** Recurses no deeper than the 64 levels that metadata may have. */
  private void visitFields(JsonParser parser, String prefix, Set<String> met) throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String path = prefix + parser.currentName();
      parser.nextToken();
      if (path.length() > longestKey) {
        parser.skipChildren();
      } else {
        visitValue(parser, path, met);
      }
    }
  }

  private void visitValue(JsonParser parser, String path, Set<String> met) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      visitFields(parser, path + ".", met);
    } else if (token == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        visitValue(parser, path, met);
      }
    } else if (where.containsKey(path)
        && where.get(path).has(parser.getText(), token.isNumeric())) {
      met.add(path);
    }
  }

  private static Optional<BigDecimal> number(String text) {
    try {
      return text.length() > MAX_NUMBER ? Optional.empty() : Optional.of(new BigDecimal(text));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }
}
