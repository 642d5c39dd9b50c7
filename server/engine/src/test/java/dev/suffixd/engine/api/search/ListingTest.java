package dev.suffixd.engine.api.search;

import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Put;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.WantedSettings;
import dev.suffixd.catalog.Write;
import dev.suffixd.catalog.WriteOptions;
import dev.suffixd.engine.AnyLayout;
import dev.suffixd.engine.Document;
import dev.suffixd.engine.Fixture;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.Page;
import dev.suffixd.engine.Pages;
import dev.suffixd.engine.Query;
import dev.suffixd.engine.Searcher;
import dev.suffixd.engine.StopReason;
import dev.suffixd.engine.Strand;
import dev.suffixd.engine.Window;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListingTest {
  @TempDir Path folder;

  @Seeded(50)
  void documentsAndCountsAreThoseOfAScanThroughAnyLimits(long seed) {
    try (AnyLayout any = AnyLayout.of(folder, seed, seed % 7 == 0 ? 6000 : 120)) {
      SplittableRandom random = any.random();
      for (int round = 0; round < 12; round++) {
        Picked picked = any.index().pick(random);
        List<byte[]> patterns =
            Stream.generate(any.texts()::pattern).limit(random.nextInt(1, 5)).toList();
        List<Presence> presences =
            patterns.stream().map(_ -> Presence.values()[random.nextInt(3)]).toList();
        Strand strand =
            any.format().alphabet() == Alphabet.DNA
                ? Strand.values()[random.nextInt(3)]
                : Strand.BOTH;
        boolean counts =
            random.nextBoolean() && !presences.stream().allMatch(Presence.NONE::equals);
        List<String> expected = new ArrayList<>();
        for (Fixture.Doc doc : picked.docs()) {
          long[] found =
              Oracle.counts(any.locate(List.of(doc.text()), patterns, strand), patterns.size());
          if (passes(found, presences)) {
            expected.add(doc.name() + " " + (counts ? LongStream.of(found).sum() : 0));
          }
        }
        Query query =
            new Query(
                patterns.stream().map(any.index()::symbols).toList(),
                picked.filter(),
                strand,
                Set.of());
        List<Document> listed = new ArrayList<>();
        for (Page<List<Document>> last = null; last == null || last.end() == StopReason.LIMIT; ) {
          var pages =
              any.index()
                  .documents(
                      new Listing(query, presences, counts),
                      new Window(last == null ? new byte[0] : last.cursor(), random.nextInt(12)));
          listed.addAll(Fixture.results(pages));
          last = pages.getLast();
          assertEquals(listed.size() < expected.size(), last.end() == StopReason.LIMIT);
        }
        assertEquals(expected, listed.stream().map(doc -> doc.name() + " " + doc.count()).toList());
      }
    }
  }

  private static boolean passes(long[] found, List<Presence> presences) {
    boolean any = !presences.contains(Presence.ANY);
    for (int i = 0; i < found.length; i++) {
      if (presences.get(i) == (found[i] == 0 ? Presence.ALL : Presence.NONE)) {
        return false;
      }
      any |= found[i] > 0 && presences.get(i) == Presence.ANY;
    }
    return any;
  }

  private static Listing holding(String pattern, boolean counts) {
    return new Listing(Fixture.query(pattern), List.of(Presence.ALL), counts);
  }

  @Test
  void storedMinimaLocateAtMostTwoRowsForEachDocument() {
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.FAST, null, null).withListing(true);
    Texts texts = new Texts(new SplittableRandom(1), utf8("ab"));
    long[] work = {0};
    try (Fixture index =
            new Fixture(folder, format, 0)
                .with(0, Stream.generate(() -> texts.symbols(4000)).limit(50).toList());
        Searcher searcher = index.database.searcher("docs");
        Pages<List<Document>> pages =
            searcher.documents(holding("ab", false), Window.ALL, units -> work[0] += units)) {
      assertThat(Fixture.results(Fixture.pages(pages))).hasSize(50);
      assertThat(work[0]).isBetween(50L, 101L);
    }
  }

  @Test
  void withNoMemoryCountsComeInParts() {
    List<byte[]> texts =
        IntStream.range(0, 70_000)
            .mapToObj(i -> utf8(i % 1000 == 0 || i == 65_536 ? "x".repeat(1 + i % 7) : "y"))
            .toList();
    try (Fixture index =
        new Fixture(folder, ShardFormat.of(Alphabet.BYTES, Layout.FAST, null, null), 1)) {
      try (Write write =
          index.database.catalog().write(WriteOptions.to("docs").creating(WantedSettings.ANY))) {
        for (int i = 0; i < texts.size(); i++) {
          write.put(Put.of("d" + i, Put.Mode.ADD));
          write.append(texts.get(i));
        }
        write.commit(Progress.NONE);
      }
      assertThat(Fixture.results(index.documents(holding("x", true), Window.ALL)))
          .hasSize(71)
          .allMatch(document -> document.count() == document.length());
    }
  }

  @Test
  void aCursorBelongsToItsPatternsAndTheirPresences() {
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).with(0, "ab", "ab", "b")) {
      Window rest =
          new Window(
              index.documents(holding("a", false), new Window(new byte[0], 1)).getLast().cursor(),
              9);
      assertThat(Fixture.results(index.documents(holding("a", true), rest)))
          .extracting(Document::name)
          .containsExactly("b");
      Fixture.assertFails(
          Reason.INVALID_CURSOR,
          "another request",
          () -> index.documents(holding("b", false), rest));
      Listing lacking = new Listing(Fixture.query("a"), List.of(Presence.NONE), false);
      Fixture.assertFails(
          Reason.INVALID_CURSOR, "another request", () -> index.documents(lacking, rest));
      Fixture.assertFails(
          Reason.INVALID_REQUEST,
          "nothing to count",
          () ->
              index.documents(new Listing(lacking.query(), lacking.presences(), true), Window.ALL));
    }
  }

  @Test
  void storedMinimaDoNotListEveryDocumentToCheckOne() {
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.FAST, null, null).withListing(true);
    Listing both =
        new Listing(
            Query.of(List.of(utf8("all"), utf8("one"))),
            List.of(Presence.ALL, Presence.ALL),
            false);
    long[] work = {0};
    try (Fixture index = new Fixture(folder, format, 0)) {
      try (Write write =
          index
              .database
              .catalog()
              .write(WriteOptions.to("docs").creating(WantedSettings.of(format)))) {
        for (int i = 0; i < 2000; i++) {
          write.put(Put.of("d" + i, Put.Mode.ADD));
          write.append(utf8(i == 1000 ? "all one" : "all"));
        }
        write.commit(Progress.NONE);
      }
      try (Searcher searcher = index.database.searcher("docs");
          Pages<List<Document>> pages =
              searcher.documents(both, Window.ALL, units -> work[0] += units)) {
        assertThat(Fixture.results(Fixture.pages(pages)))
            .extracting(Document::name)
            .containsExactly("d1000");
        assertThat(work[0]).isLessThan(100);
      }
    }
  }
}
