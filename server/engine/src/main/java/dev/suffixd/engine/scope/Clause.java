package dev.suffixd.engine.scope;

import dev.suffixd.catalog.DatabaseException;
import dev.suffixd.catalog.Reason;
import dev.suffixd.engine.Filter;
import dev.suffixd.engine.api.search.Condition;
import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.documents.Metadata;
import dev.suffixd.shard.documents.MetadataIndex;
import dev.suffixd.shard.documents.Terms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/**
 * A test of one key: a document has a term there that lies in one of some ranges.
 *
 * @param ranges for each range's start its end. They do not overlap.
 * @param negated whether it holds for the other documents
 */
record Clause(String key, NavigableMap<byte[], byte[]> ranges, boolean negated) {
  /** Returns the clauses that must all hold, and throws if a condition is malformed. */
  static List<Clause> of(Filter filter) {
    List<Clause> clauses = new ArrayList<>();
    filter.where().forEach((key, values) -> clauses.add(equalTo(key, values, false)));
    Map<String, List<String>> unequal = new HashMap<>();
    Map<String, Terms.Range> bounded = new HashMap<>();
    Set<String> present = new HashSet<>();
    for (Condition condition : filter.conditions()) {
      switch (condition.operator()) {
        case NOT_EQUAL ->
            unequal.computeIfAbsent(condition.key(), _ -> new ArrayList<>()).add(condition.value());
        case PRESENT -> present.add(condition.key());
        case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
            bounded.merge(
                condition.key(),
                bounds(condition),
                (one, other) -> both(condition.key(), one, other));
      }
    }
    unequal.forEach((key, values) -> clauses.add(equalTo(key, values, true)));
    bounded.forEach((key, range) -> clauses.add(within(key, Stream.of(range), false)));
    present.forEach(key -> clauses.add(within(key, Stream.of(Terms.PRESENT), false)));
    return clauses;
  }

  private static Clause equalTo(String key, Collection<String> values, boolean negated) {
    return within(key, values.stream().flatMap(value -> Terms.equalTo(value).stream()), negated);
  }

  private static Clause within(String key, Stream<Terms.Range> ranges, boolean negated) {
    DocumentFilter.checkKey(key);
    NavigableMap<byte[], byte[]> joined = new TreeMap<>(Terms.ORDER);
    for (Terms.Range range :
        ranges.sorted(Comparator.comparing(Terms.Range::from, Terms.ORDER)).toList()) {
      Map.Entry<byte[], byte[]> last = joined.lastEntry();
      boolean overlaps = last != null && Terms.ORDER.compare(range.from(), last.getValue()) < 0;
      joined.merge(
          overlaps ? joined.lastKey() : range.from(),
          range.to(),
          BinaryOperator.maxBy(Terms.ORDER));
    }
    return new Clause(key, joined, negated);
  }

  private static Terms.Range bounds(Condition condition) {
    Terms.Range value =
        Terms.around(condition.value())
            .orElseThrow(() ->
                new DatabaseException(
                    Reason.INVALID_REQUEST,
                    "%s cannot be compared with %s; give a number, or a time such as 2026-01-31 or 2026-01-31T12:00:00Z"
                        .formatted(
                            DatabaseException.quote(condition.key()),
                            DatabaseException.quote(condition.value()))));
    Terms.Range kind = Terms.kindOf(value);
    return switch (condition.operator()) {
      case LESS -> new Terms.Range(kind.from(), value.from());
      case LESS_OR_EQUAL -> new Terms.Range(kind.from(), value.to());
      case GREATER -> new Terms.Range(value.to(), kind.to());
      default -> new Terms.Range(value.from(), kind.to());
    };
  }

  private static Terms.Range both(String key, Terms.Range one, Terms.Range other) {
    if (!Terms.kindOf(one).equals(Terms.kindOf(other))) {
      throw new DatabaseException(
          Reason.INVALID_REQUEST,
          DatabaseException.quote(key)
              + " is compared with both a number and a time; use one kind for all its bounds");
    }
    return one.and(other);
  }

  /** Returns the documents among some that have a term in a range, and maybe others that do. */
  BitSet find(DocumentTable table, BitSet among, BatchedMonitor progress) {
    BitSet found = new BitSet();
    if (key.equals(Metadata.NAME)) {
      among.stream()
          .filter(document -> holds(Terms.of(table.name(document), false), progress))
          .forEach(found::set);
      return found;
    }
    MetadataIndex index = table.metadataIndex();
    int number = index.find(key);
    if (number >= 0) {
      ranges.forEach((from, to) ->
          index.forEachDocument(
              index.narrow(index.terms(number), new Terms.Range(from, to)),
              document -> {
                found.set(document);
                progress.add(1);
                return true;
              }));
    }
    return found;
  }

  private boolean holds(byte[] term, BatchedMonitor progress) {
    progress.add(1);
    Map.Entry<byte[], byte[]> range = ranges.floorEntry(term);
    return range != null && Terms.ORDER.compare(term, range.getValue()) < 0;
  }
}
