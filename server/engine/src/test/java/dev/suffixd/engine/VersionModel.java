package dev.suffixd.engine;

import static dev.suffixd.engine.Shorthands.listingOf;
import static dev.suffixd.engine.Shorthands.wholeDocument;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.shard.Monitor;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Oracle.Hit;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** What each version of an index should hold, as plain lists. Safe to share between threads. */
final class VersionModel {
  record Doc(String name, String source, byte[] text) {
    String label() {
      return name + " from " + source;
    }
  }

  /** By the version that first had them. A merge's version has no entry. */
  private final NavigableMap<Long, List<Doc>> contents =
      new ConcurrentSkipListMap<>(Map.of(0L, List.of()));

  List<Doc> newest() {
    return contents.lastEntry().getValue();
  }

  List<Doc> at(long version) {
    return contents.floorEntry(version).getValue();
  }

  void put(long version, List<Doc> docs) {
    contents.putIfAbsent(version, List.copyOf(docs));
  }

  /** Compares documents, texts, counts and occurrences with a scan. */
  void check(Searcher searcher, List<byte[]> patterns) {
    String version = "version " + searcher.version().number();
    List<Doc> docs = at(searcher.version().number());
    List<Document> listed;
    try (Pages<List<Document>> pages =
        searcher.documents(listingOf(Filter.ALL), Window.ALL, Monitor.NONE)) {
      listed = Fixture.results(Fixture.pages(pages));
    }
    assertEquals(
        docs.stream().map(Doc::label).toList(),
        listed.stream().map(d -> d.name() + " from " + d.source()).toList(),
        version);
    List<Long> ids = listed.stream().map(Document::id).toList();
    assertEquals(ids.stream().sorted().distinct().toList(), ids, version);
    assertEquals(docs.size(), searcher.version().documents(), version);
    assertEquals(
        docs.stream().mapToLong(doc -> doc.text().length).sum(),
        searcher.version().symbols(),
        version);
    if (!docs.isEmpty()) {
      checkTexts(searcher, docs);
    }
    List<Hit> hits = Oracle.locate(docs.stream().map(Doc::text).toList(), patterns, true, false);
    assertArrayEquals(
        Oracle.counts(hits, patterns.size()),
        searcher.count(Query.of(patterns), Monitor.NONE),
        version);
    assertEquals(hits, locate(searcher, patterns, ids), version);
  }

  private static void checkTexts(Searcher searcher, List<Doc> docs) {
    List<ByteArrayOutputStream> texts =
        docs.stream().map(_ -> new ByteArrayOutputStream()).toList();
    try (Pages<List<Piece>> pages =
        searcher.extract(
            docs.stream().map(doc -> wholeDocument(doc.name())).toList(), Monitor.NONE)) {
      Fixture.results(Fixture.pages(pages))
          .forEach(piece -> texts.get(piece.range()).writeBytes(piece.symbols()));
    }
    for (int i = 0; i < docs.size(); i++) {
      assertArrayEquals(docs.get(i).text(), texts.get(i).toByteArray(), docs.get(i).name());
    }
  }

  private static List<Hit> locate(Searcher searcher, List<byte[]> patterns, List<Long> ids) {
    List<Hit> hits = new ArrayList<>();
    try (Occurrences stream =
        searcher.locate(
            Query.of(patterns), LocateOptions.in(Order.DOCUMENT), Window.ALL, Monitor.NONE)) {
      for (Page<OccurrenceColumns> page : Fixture.pages(stream)) {
        OccurrenceColumns found = page.results();
        for (int i = 0; i < found.size(); i++) {
          hits.add(
              new Hit(
                  ids.indexOf(found.documentIds()[i]),
                  found.starts()[i],
                  found.patterns()[i],
                  false));
        }
      }
    }
    return hits;
  }
}
