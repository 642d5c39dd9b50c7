package dev.suffixd.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.engine.Fixture.Found;
import dev.suffixd.engine.Fixture.Located;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.api.search.Group;
import dev.suffixd.engine.api.search.Keys;
import dev.suffixd.engine.api.search.Listing;
import dev.suffixd.engine.api.search.Presence;
import dev.suffixd.engine.api.search.Sample;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Oracle.Hit;
import dev.suffixd.testing.Seeded;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comparisons, groups, samples, newest first and bulk removal, against brute force. */
class QuestionsTest {
  @TempDir Path folder;

  private static Query query(AnyLayout any, Filter filter) {
    List<byte[]> patterns =
        Stream.generate(any.texts()::pattern).limit(any.random().nextInt(1, 4)).toList();
    return Query.of(patterns.stream().map(any.index()::symbols).toList()).withFilter(filter);
  }

  private static List<Hit> hits(AnyLayout any, List<Doc> docs, Query query) {
    int width = any.index().symbols(new byte[1]).length;
    List<byte[]> texts = docs.stream().map(Doc::text).map(any.index()::symbols).toList();
    return any.locate(texts, query.patterns(), Strand.BOTH).stream()
        .filter(hit -> hit.start() % width == 0)
        .map(hit -> new Hit(hit.document(), hit.start() / width, hit.pattern(), hit.reverse()))
        .toList();
  }

  private static List<String> names(List<Doc> docs) {
    return docs.stream().map(Doc::name).toList();
  }

  private static List<String> names(Fixture index, Listing listing, Window window) {
    return Fixture.results(index.documents(listing, window)).stream().map(Document::name).toList();
  }

  @Seeded(30)
  void filtersCompare(long seed) {
    try (AnyLayout any = AnyLayout.of(folder, seed, 60)) {
      Records records = new Records(any.index(), any.random());
      for (int round = 0; round < 40; round++) {
        Picked picked = records.pick();
        assertThat(any.index().names(picked.filter()))
            .as("%s", picked.filter())
            .isEqualTo(names(picked.docs()));
        Query query = query(any, picked.filter());
        assertThat(any.index().count(query))
            .isEqualTo(Oracle.counts(hits(any, picked.docs(), query), query.patterns().size()));
      }
    }
  }

  @Seeded(30)
  void groupsAreJudgedWhole(long seed) {
    try (AnyLayout any = AnyLayout.of(folder, seed, 60)) {
      Records records = new Records(any.index(), any.random());
      for (int round = 0; round < 16; round++) {
        Picked picked = records.pick();
        Query query = query(any, picked.filter());
        List<Presence> presences =
            query.patterns().stream()
                .map(_ -> Presence.values()[any.random().nextInt(3)])
                .sorted()
                .toList();
        String key = round % 2 == 0 ? "n" : "host";
        Map<String, List<Doc>> members = members(records, picked.docs(), key);
        List<Group> expected = new ArrayList<>();
        members.forEach((value, docs) -> {
          List<Hit> hits = hits(any, docs, query);
          if (passes(hits, presences)) {
            expected.add(group(value.isEmpty() ? null : value, docs, hits, presences));
          }
        });
        List<Group> groups = new ArrayList<>();
        try (Searcher searcher = any.index().database.searcher("docs")) {
          searcher.groups(new Listing(query, presences, false), key, Monitor.NONE, groups::add);
        }
        assertThat(groups).isEqualTo(expected);
      }
    }
  }

  /** Returns the documents of each value in order, and last those of none, under "". */
  private static Map<String, List<Doc>> members(Records records, List<Doc> docs, String key) {
    Comparator<String> order =
        key.equals("n") ? Comparator.comparing(BigDecimal::new) : Comparator.naturalOrder();
    Map<String, List<Doc>> members =
        new TreeMap<>((a, b) ->
            a.isEmpty() || b.isEmpty()
                ? Boolean.compare(a.isEmpty(), b.isEmpty())
                : order.compare(a, b));
    for (Doc doc : docs) {
      List<String> values =
          records.values(doc, key).stream()
              .map(value ->
                  key.equals("n")
                      ? value.rank().stripTrailingZeros().toPlainString()
                      : value.text())
              .distinct()
              .toList();
      (values.isEmpty() ? List.of("") : values)
          .forEach(value -> members.computeIfAbsent(value, _ -> new ArrayList<>()).add(doc));
    }
    return members;
  }

  private static boolean passes(List<Hit> hits, List<Presence> presences) {
    long[] counts = Oracle.counts(hits, presences.size());
    return IntStream.range(0, counts.length)
            .noneMatch(i -> presences.get(i) == (counts[i] == 0 ? Presence.ALL : Presence.NONE))
        && (!presences.contains(Presence.ANY)
            || hits.stream().anyMatch(hit -> presences.get(hit.pattern()) == Presence.ANY));
  }

  private static Group group(
      String value, List<Doc> docs, List<Hit> hits, List<Presence> presences) {
    List<Group.Count> counts = new ArrayList<>();
    for (int pattern : hits.stream().mapToInt(Hit::pattern).distinct().sorted().toArray()) {
      List<Hit> own = hits.stream().filter(hit -> hit.pattern() == pattern).toList();
      counts.add(
          new Group.Count(pattern, own.size(), own.stream().map(Hit::document).distinct().count()));
    }
    return new Group(
        value,
        presences.getFirst() == Presence.NONE
            ? docs.size()
            : hits.stream().map(Hit::document).distinct().count(),
        counts);
  }

  @Seeded(30)
  void newestFirstResumesWithNoGap(long seed) {
    try (AnyLayout any = AnyLayout.of(folder, seed, seed % 4 == 0 ? 3000 : 80)) {
      Picked picked = new Records(any.index(), any.random()).pick();
      Query query = query(any, picked.filter());
      List<Hit> expected = hits(any, picked.docs(), query).reversed();
      List<Hit> found = new ArrayList<>();
      byte[] cursor = {};
      while (found.size() < expected.size()) {
        Window window = new Window(cursor, any.random().nextLong(1, 2 + expected.size() / 3));
        Located part = any.index().locate("docs", query, LocateOptions.in(Order.NEWEST), window);
        assertThat(part.found()).isNotEmpty();
        part.found().forEach(hit -> found.add(hit.hit(picked.docs())));
        cursor = part.last().cursor();
      }
      assertThat(found).isEqualTo(expected);
      Listing listing =
          new Listing(
              Query.of(List.of()).withFilter(picked.filter()), List.of(), false, true, null);
      Window two = new Window(new byte[0], 2);
      List<String> listed = new ArrayList<>(names(any.index(), listing, two));
      cursor = any.index().documents(listing, two).getLast().cursor();
      listed.addAll(names(any.index(), listing, new Window(cursor, Long.MAX_VALUE)));
      assertThat(listed).isEqualTo(names(picked.docs()).reversed());
    }
  }

  @Seeded(30)
  void aSampleIsPartOfTheWholeAnswer(long seed) {
    try (AnyLayout any = AnyLayout.of(folder, seed, seed % 4 == 0 ? 3000 : 80)) {
      Records records = new Records(any.index(), any.random());
      for (int round = 0; round < 8; round++) {
        Picked picked = records.pick();
        Query query = query(any, picked.filter());
        List<Hit> all = hits(any, picked.docs(), query);
        Sample sample =
            new Sample(any.random().nextInt(1, round % 2 == 0 ? 8 : all.size() + 3), round);
        LocateOptions options = LocateOptions.in(Order.INDEX).withSample(sample);
        Located located = any.index().locate(query, options);
        List<Hit> drawn = located.found().stream().map(hit -> hit.hit(picked.docs())).toList();
        assertThat(drawn).hasSize((int) Math.min(sample.size(), all.size()));
        assertThat(all.stream().filter(Set.copyOf(drawn)::contains).toList()).isEqualTo(drawn);
        assertThat(located.totals()).isEqualTo(Oracle.counts(all, query.patterns().size()));
        Located first = any.index().locate("docs", query, options, new Window(new byte[0], 2));
        Located rest =
            any.index()
                .locate("docs", query, options, new Window(first.last().cursor(), Long.MAX_VALUE));
        assertThat(Stream.concat(first.found().stream(), rest.found().stream()).toList())
            .isEqualTo(located.found());
        Listing listing =
            new Listing(
                Query.of(List.of()).withFilter(picked.filter()), List.of(), false, false, sample);
        List<String> listed = names(any.index(), listing, Window.ALL);
        assertThat(listed).hasSize((int) Math.min(sample.size(), picked.docs().size()));
        assertThat(names(picked.docs()).stream().filter(listed::contains).toList())
            .isEqualTo(listed);
      }
    }
  }

  @Test
  void samplesAreUniformOverUnequalShardsWithDeletes() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES)) {
      index.with(12, "aaaaaaaaaa", "a", "aaaaaaa", "ba", "aaa", "bbbbbbbbbba", "aaaaa");
      index.delete(List.of(index.docs.get(2)));
      int draws = 2100;
      Map<Found, Integer> hits = new HashMap<>();
      Map<String, Integer> documents = new HashMap<>();
      for (int seed = 0; seed < draws; seed++) {
        Sample sample = new Sample(2, seed);
        index
            .locate(Fixture.query("a"), LocateOptions.in(Order.INDEX).withSample(sample))
            .found()
            .forEach(hit -> hits.merge(hit, 1, Integer::sum));
        names(index, new Listing(Query.of(List.of()), List.of(), false, false, sample), Window.ALL)
            .forEach(name -> documents.merge(name, 1, Integer::sum));
      }
      // The means are 200 and 700, and the bounds lie about four standard deviations from them.
      assertThat(hits.values())
          .hasSize(21)
          .allSatisfy(times -> assertThat(times).isBetween(145, 255));
      assertThat(documents.values())
          .hasSize(6)
          .allSatisfy(times -> assertThat(times).isBetween(610, 790));
    }
  }

  @Seeded(30)
  void aWriteDeletesWhatPassesAFilter(long seed) {
    try (AnyLayout any = AnyLayout.of(folder, seed, 40)) {
      Fixture index = any.index();
      Records records = new Records(index, any.random());
      for (int round = 0; round < 3; round++) {
        Picked picked =
            Stream.generate(records::pick)
                .filter(each -> !each.filter().isAll())
                .findFirst()
                .orElseThrow();
        long before = index.database.catalog().index("docs").version().number();
        try (Write write = index.database.catalog().write(WriteOptions.to("docs"))) {
          index.database.deleteWhere(write, picked.filter());
          write.commit(Progress.NONE);
        }
        index.docs.removeAll(picked.docs());
        assertThat(index.names(Filter.ALL)).isEqualTo(names(index.docs));
        try (Searcher searcher = index.database.searcher("docs")) {
          assertThat(searcher.version().number())
              .isEqualTo(before + (picked.docs().isEmpty() ? 0 : 1));
          Keys keys = searcher.keys(Monitor.NONE);
          assertThat(keys.keys().stream().filter(key -> !key.equals("in")).toList())
              .isEqualTo(
                  Records.KEYS.stream()
                      .filter(key ->
                          index.docs.stream().anyMatch(doc -> !records.values(doc, key).isEmpty()))
                      .toList());
        }
      }
    }
  }
}
