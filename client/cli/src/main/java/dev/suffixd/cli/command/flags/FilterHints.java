package dev.suffixd.cli.command.flags;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.suffixd.cli.output.Amounts;
import dev.suffixd.client.Document;
import dev.suffixd.client.DocumentsOptions;
import dev.suffixd.client.Operator;
import dev.suffixd.client.Results;
import dev.suffixd.client.SuffixdClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Examples of an index's names, keys and values, to show why a filter selects nothing. */
final class FilterHints {
  private static final int DOCUMENTS = 1000;
  private static final int METADATA_CHARS = 4 << 20;
  private static final int KEYS = 12;
  private static final int EXAMPLES = 4;
  private static final int LONGEST = 200;
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNameLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .build())
          .build();

  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, Set<String>> values = new LinkedHashMap<>();
  private int documents;
  private boolean partial;

  /** Samples the first documents of an index. */
  FilterHints(SuffixdClient client, String index) {
    long chars = 0;
    try (Results<Document> all =
        client.documents(index, DocumentsOptions.DEFAULT.withLimit(DOCUMENTS + 1))) {
      for (Document document : all) {
        partial = documents == DOCUMENTS || chars > METADATA_CHARS;
        if (partial) {
          break;
        }
        documents++;
        chars += document.metadata().length();
        keep(names, document.name());
        add(FilterFlags.SOURCE, document.source());
        addFields(document.metadata());
      }
    }
  }

  boolean isEmpty() {
    return documents == 0;
  }

  String names() {
    return "names look like " + list(names, EXAMPLES);
  }

  /** Says why no document meets the conditions of a key. */
  String whyNot(String key, List<Where> conditions) {
    Set<String> seen = key.equals("_name") ? names : values.get(key);
    boolean alternatives = conditions.stream().allMatch(each -> each.operator() == Operator.EQUAL);
    String wanted =
        conditions.stream()
            .limit(EXAMPLES)
            .map(Where::wanted)
            .collect(
                Collectors.joining(
                    alternatives ? " or " : " and ",
                    "",
                    conditions.size() > EXAMPLES ? ", ..." : ""));
    if (seen != null) {
      return "%s is never %s; it has values such as %s"
          .formatted(key, wanted, list(seen, EXAMPLES));
    }
    String none = partial ? "none of the first " + Amounts.of(documents, "document") : "none";
    return "%s has the key '%s'; the keys are %s".formatted(none, key, list(values.keySet(), KEYS));
  }

  private void addFields(String metadata) {
    try (JsonParser parser = JSON.createParser(metadata)) {
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          add(pathOf(parser.getParsingContext()).substring(1), parser.getText());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("the server checked that it is JSON", e);
    }
  }

  /** Returns the keys that lead to a value, each after a dot. Arrays add nothing. */
  private static String pathOf(JsonStreamContext place) {
    return place.inRoot()
        ? ""
        : pathOf(place.getParent()) + (place.inObject() ? "." + place.getCurrentName() : "");
  }

  private void add(String key, String value) {
    keep(values.computeIfAbsent(key, _ -> new LinkedHashSet<>()), value);
  }

  private static void keep(Set<String> examples, String example) {
    if (examples.size() < EXAMPLES) {
      examples.add(example);
    }
  }

  private static String list(Collection<String> texts, int most) {
    return texts.stream()
        .limit(most)
        .map(FilterHints::clip)
        .collect(Collectors.joining("', '", "'", texts.size() > most ? "', ..." : "'"));
  }

  static String clip(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }
}
