package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.assertFails;
import static dev.suffixd.engine.Shorthands.pathFrom;
import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.catalog.Archive;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.catalog.Reason;
import dev.suffixd.catalog.spi.Snapshot;
import dev.suffixd.engine.api.tree.Arrival;
import dev.suffixd.engine.api.tree.Move;
import dev.suffixd.engine.api.tree.Position;
import dev.suffixd.engine.api.tree.Start;
import dev.suffixd.engine.api.tree.TreePath;
import dev.suffixd.engine.array.ScopeArray;
import dev.suffixd.engine.array.ScopeArrays;
import dev.suffixd.engine.array.ScopeText;
import dev.suffixd.engine.array.ScratchAllocator;
import dev.suffixd.engine.array.View;
import dev.suffixd.engine.step.LocalStepRunner;
import dev.suffixd.engine.step.QueryResources;
import dev.suffixd.engine.step.StepRunner;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Oracle.Hit;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layout {@code words} through the engine, against brute force. */
class WordsTest {
  private static final ShardFormat USUAL = ShardFormat.of(Alphabet.BYTES, Layout.WORDS, null, null);
  private static final List<ShardFormat> FORMATS =
      List.of(
          USUAL,
          ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, Lcp.COMPACT)
              .withDelimiters(Delimiters.of(" A~")),
          ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.NONE, null)
              .withDelimiters(Delimiters.of("\0\nb")));

  @TempDir Path folder;
  private SplittableRandom random;
  private Texts texts;
  private String delimiters;

  /** One byte of query memory leaves none for masks or sorting. */
  private Fixture index(long seed, int longest) {
    ShardFormat format = FORMATS.get((int) (seed % FORMATS.size()));
    random = new SplittableRandom(seed);
    delimiters = format.delimiters().characters();
    texts = Texts.ofWords(random, delimiters);
    Fixture index = new Fixture(folder, format, seed % 4 == 1 ? 1 : 0);
    if (seed % 5 == 2) {
      index.with(0, texts.documents(14, longest));
    } else {
      index.random(random, texts, longest);
    }
    index.delete(index.docs.stream().skip(1).filter(_ -> random.nextInt(5) == 0).toList());
    return index;
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 10})
  void thePapersPatternIsFoundOnlyWhereWordsStart(long shardSize) {
    try (Fixture index =
        new Fixture(folder, USUAL.withDelimiters(Delimiters.of("#")), 0)
            .with(shardSize, "ab#a#aa#a#ab#baa#aab#a#aa#baa#", "baa", "#")) {
      assertThat(index.locate(Fixture.query("aa"), LocateOptions.in(Order.DOCUMENT)).found())
          .extracting(Fixture.Found::start)
          .containsExactly(5, 17, 23);
      assertThat(index.count(Fixture.query("a#aa#b", "#a", "b#", "baa")))
          .containsExactly(1, 0, 0, 3);
    }
  }

  @Seeded(24)
  void countsAndOccurrencesAreThoseAtWordStarts(long seed) {
    try (Fixture index = index(seed, seed % 7 == 0 ? 8000 : 300)) {
      for (int round = 0; round < 8; round++) {
        checkSearch(index, "docs");
      }
    }
  }

  private void checkSearch(Fixture index, String name) {
    Fixture.Picked picked = index.pick(random);
    List<byte[]> patterns = Stream.generate(texts::pattern).limit(random.nextInt(1, 12)).toList();
    Query query = new Query(patterns, picked.filter(), Strand.FORWARD, Set.of());
    List<Hit> expected = Oracle.locateWords(picked.texts(), patterns, delimiters);
    try (Searcher searcher = index.database.searcher(name)) {
      assertArrayEquals(
          Oracle.counts(expected, patterns.size()), searcher.count(query, Monitor.NONE));
    }
    for (Order order : Order.values()) {
      List<Hit> hits = new ArrayList<>();
      Page<OccurrenceColumns> last = null;
      while (last == null || last.end() == StopReason.LIMIT) {
        Window window =
            new Window(
                last == null ? new byte[0] : last.cursor(), random.nextInt(2 + expected.size()));
        Fixture.Located part = index.locate(name, query, LocateOptions.in(order), window);
        part.found().forEach(found -> hits.add(found.hit(picked.docs())));
        last = part.last();
      }
      assertEquals(
          order == Order.NEWEST ? expected.reversed() : expected,
          order == Order.INDEX ? hits.stream().sorted(Hit.ORDER).toList() : hits);
    }
  }

  @Seeded(18)
  void theTreeIsThePlainTreeOfWordSuffixes(long seed) {
    try (Fixture index = index(seed, 90)) {
      checkTree(index, index.pick(random));
    }
  }

  private void checkTree(Fixture index, Fixture.Picked picked) {
    try (TreeCheck check = new TreeCheck(index, picked, random)) {
      check.everyMove();
      check.walks();
      check.commonExtensions();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 400})
  void deepNodesAndDocumentsWithNoWordAreNoDifferent(long shardSize) {
    random = new SplittableRandom(shardSize);
    String phrase = ("to " + "be".repeat(20) + ", ").repeat(8);
    try (Fixture index =
        new Fixture(folder, USUAL, 0)
            .with(shardSize, " ".repeat(400), phrase + "or", "x" + phrase, phrase, "", "...")) {
      checkTree(index, new Fixture.Picked(Filter.ALL, index.docs));
      checkTree(
          index,
          new Fixture.Picked(
              new Filter(List.of("a"), List.of(), Map.of()), index.docs.subList(0, 1)));
    }
  }

  @Seeded(3)
  void mergesAndArchivesKeepTheWords(long seed) {
    try (Fixture index = index(seed, 200)) {
      Catalog catalog = index.database.catalog();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (Archive archive = catalog.exportIndex(IndexRef.parse("docs"), Monitor.NONE)) {
        for (byte[] next = archive.next(4096); next.length > 0; next = archive.next(4096)) {
          bytes.writeBytes(next);
        }
      }
      catalog.importIndex(
          "copy", new ByteArrayInputStream(bytes.toByteArray()), false, 0, Progress.NONE);
      assertThat(catalog.merge("docs", 0, Progress.NONE).version().shards()).hasSize(1);

      for (String name : List.of("docs", "copy")) {
        assertThat(catalog.verify(IndexRef.parse(name), true, Progress.NONE).damage()).isEmpty();
        for (int round = 0; round < 4; round++) {
          checkSearch(index, name);
        }
      }
    }
  }

  @Test
  void onlyAWordHasALeaf() {
    try (Fixture index = new Fixture(folder, USUAL, 0).with(0, " to be", "be");
        Searcher searcher = index.database.searcher("docs")) {
      List<TreePath> paths =
          IntStream.range(0, 6).mapToObj(start -> pathFrom(new Position("a", start))).toList();
      assertThat(searcher.navigate(paths, Filter.ALL, 10, Monitor.NONE))
          .extracting(Arrival::absent)
          .containsExactly(true, false, true, true, false, true);
    }
  }

  @Test
  void linksAreRefusedWhereverTheyStart() {
    try (Fixture index = new Fixture(folder, USUAL, 0).with(0, "to be");
        Searcher searcher = index.database.searcher("docs")) {
      for (Move link : List.of(Move.To.SUFFIX_LINK, new Move.WeinerLink(utf8("t")))) {
        for (String start : List.of("", "to", "absent")) {
          List<TreePath> paths = List.of(pathFrom(new Start.Pattern(utf8(start)), link));
          assertFails(
              Reason.WRONG_LAYOUT,
              "[balanced, small, fast]",
              () -> searcher.navigate(paths, Filter.ALL, 10, Monitor.NONE));
        }
      }
    }
  }

  @Test
  void aWalkNeverUsesTheArrayOfAnAnalysis() {
    try (Fixture index = new Fixture(folder, USUAL, 0).with(0, "to be");
        Snapshot snapshot = index.database.catalog().snapshot(IndexRef.parse("docs"));
        StepRunner steps =
            new LocalStepRunner(snapshot, QueryResources.of(1 << 20), Monitor.NONE, Progress.NONE);
        ScopeArrays arrays =
            new ScopeArrays(
                new ScratchAllocator(() -> 1 << 20, index.database.catalog()::scratchFile));
        ScopeArray all =
            arrays.open(new ScopeText(snapshot, Filter.ALL, View.PLAIN, steps), 0, Monitor.NONE);
        ScopeArray words =
            arrays.open(ScopeText.ofTree(snapshot, Filter.ALL, steps), 0, Monitor.NONE)) {
      assertEquals(6, all.array().rows());
      assertEquals(3, words.array().rows());
    }
  }
}
