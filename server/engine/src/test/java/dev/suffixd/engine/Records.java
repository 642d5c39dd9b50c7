package dev.suffixd.engine;

import static java.util.stream.Collectors.joining;

import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.api.search.Condition;
import dev.suffixd.engine.api.search.Condition.Operator;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Random metadata for a collection, and filters on it that are judged by brute force. */
final class Records {
  static final List<String> KEYS = List.of("host", "in.ts", "n");

  private static final Instant EPOCH = Instant.parse("2024-02-28T00:00:00Z");
  private static final List<String> HOSTS = List.of("a", "b", "é", "a name of more than 15 bytes");

  /** A value, its spelling, and its place among the values of its key. */
  record Value(String text, BigDecimal rank) {}

  private final Fixture index;
  private final SplittableRandom random;
  private final Map<String, Map<String, List<Value>>> byName = new HashMap<>();

  /** Gives every document new metadata in a few writes, and then deletes some. */
  Records(Fixture index, SplittableRandom random) {
    this.index = index;
    this.random = random;
    List<Doc> all = List.copyOf(index.docs);
    for (int from = 0; from < all.size(); from += 7) {
      index.write(
          0, all.subList(from, Math.min(from + 7, all.size())).stream().map(this::label).toList());
    }
    index.delete(index.docs.stream().skip(1).filter(_ -> random.nextInt(5) == 0).toList());
  }

  private Doc label(Doc doc) {
    Map<String, List<Value>> values = new HashMap<>();
    List<String> fields = new ArrayList<>();
    for (String key : KEYS) {
      List<Value> some = Stream.generate(() -> value(key)).limit(random.nextInt(3)).toList();
      values.put(key, some);
      String quote = key.equals("n") ? "" : "\"";
      String json = some.stream().map(value -> quote + value.text() + quote).collect(joining(","));
      json = some.size() == 1 ? json : "[" + json + "]";
      if (!some.isEmpty()) {
        fields.add(key.equals("in.ts") ? "\"in\":{\"ts\":" + json + "}" : '"' + key + "\":" + json);
      }
    }
    byName.put(doc.name(), values);
    return new Doc(doc.name(), doc.source(), "{" + String.join(",", fields) + "}", doc.text());
  }

  private Value value(String key) {
    if (key.equals("n")) {
      BigDecimal number = BigDecimal.valueOf(random.nextInt(-11, 12), random.nextInt(-1, 2));
      return new Value(random.nextBoolean() ? number.toString() : number.toPlainString(), number);
    }
    if (key.equals("host")) {
      int host = random.nextInt(HOSTS.size());
      return new Value(HOSTS.get(host), BigDecimal.valueOf(host));
    }
    long millis = random.nextInt(12) * 20_000_500L;
    ZoneOffset zone = ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-2, 3));
    return new Value(
        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(EPOCH.plusMillis(millis).atOffset(zone)),
        BigDecimal.valueOf(millis));
  }

  List<Value> values(Doc doc, String key) {
    return byName.get(doc.name()).get(key);
  }

  /** Draws up to three conditions, with the documents that pass them. */
  Picked pick() {
    Map<String, Set<String>> equal = new HashMap<>();
    List<Condition> conditions = new ArrayList<>();
    List<Doc> passing = new ArrayList<>(index.docs);
    for (String key : KEYS) {
      Value value = value(key);
      Value other = value(key);
      switch (random.nextInt(key.equals("host") ? 7 : 9)) {
        case 0 -> {
          equal.put(key, new HashSet<>(List.of(value.text(), other.text())));
          passing.removeIf(doc -> !has(doc, key, value) && !has(doc, key, other));
        }
        case 1 -> {
          conditions.add(new Condition(key, Operator.NOT_EQUAL, value.text()));
          passing.removeIf(doc -> has(doc, key, value));
        }
        case 2 -> {
          conditions.add(new Condition(key, Operator.PRESENT, ""));
          passing.removeIf(doc -> values(doc, key).isEmpty());
        }
        case 7, 8 -> {
          List<Bound> bounds =
              List.of(new Bound(bound(), value), new Bound(bound(), other))
                  .subList(0, random.nextInt(1, 3));
          bounds.forEach(
              each -> conditions.add(new Condition(key, each.by(), each.limit().text())));
          passing.removeIf(doc ->
              values(doc, key).stream()
                  .noneMatch(own -> bounds.stream().allMatch(each -> each.admits(own))));
        }
        default -> {}
      }
    }
    return new Picked(new Filter(List.of(), List.of(), equal, conditions), passing);
  }

  private boolean has(Doc doc, String key, Value value) {
    return values(doc, key).stream().anyMatch(own -> own.rank().compareTo(value.rank()) == 0);
  }

  private Operator bound() {
    return List.of(
            Operator.LESS, Operator.LESS_OR_EQUAL, Operator.GREATER, Operator.GREATER_OR_EQUAL)
        .get(random.nextInt(4));
  }

  private record Bound(Operator by, Value limit) {
    boolean admits(Value value) {
      int order = value.rank().compareTo(limit.rank());
      return switch (by) {
        case LESS -> order < 0;
        case LESS_OR_EQUAL -> order <= 0;
        case GREATER -> order > 0;
        default -> order >= 0;
      };
    }
  }
}
