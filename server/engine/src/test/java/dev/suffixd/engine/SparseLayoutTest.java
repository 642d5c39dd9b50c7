package dev.suffixd.engine;

import static dev.suffixd.engine.Fixture.query;
import static dev.suffixd.testing.Texts.utf8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.catalog.Archive;
import dev.suffixd.catalog.Catalog;
import dev.suffixd.catalog.IndexRef;
import dev.suffixd.catalog.Progress;
import dev.suffixd.engine.Fixture.Found;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is special to the sparse layout. {@link SearchPropertiesTest} has it among the others. */
class SparseLayoutTest {
  private static final LocateOptions IN_ORDER = LocateOptions.in(Order.DOCUMENT);

  @TempDir Path folder;
  @AutoClose Fixture index;
  private long work;

  private Fixture open(Alphabet alphabet, int blockSize, long queryMemory) {
    ShardFormat format = ShardFormat.of(alphabet, Layout.SPARSE, null, null);
    index = new Fixture(folder, format.withBlockSize(blockSize), queryMemory);
    return index;
  }

  @Test
  void thePapersExampleIsLocated() {
    open(Alphabet.BYTES, 3, 0).with(0, "abbbaaabaaaabab");
    assertThat(index.locate(query("abaa"), IN_ORDER).found())
        .extracting(Found::start)
        .containsExactly(6);
    assertThat(index.locate(query("ab"), IN_ORDER).found())
        .extracting(Found::start)
        .containsExactly(0, 6, 11, 13);
  }

  @Test
  void noOccurrenceCrossesADocumentsEndInsideABlock() {
    open(Alphabet.PROTEIN, 32, 0).with(0, "mkvab", "cdy");
    assertThat(index.count(query("abcd", "ab", "CD", "bc"))).containsExactly(0, 1, 1, 0);
  }

  @Seeded(3)
  void mergesAndArchivesKeepTheAnswersAndPassADeepCheck(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Texts texts = new Texts(random, utf8("abc\n"));
    open(Alphabet.BYTES, random.nextInt(1, 33), 0).random(random, texts, 600);
    index.with(300, List.of(texts.symbols(200), texts.symbols(200), Texts.fibonacci(9000)));
    index.delete(List.of(index.docs.getFirst()));
    Query query = Query.of(Stream.generate(texts::pattern).limit(12).toList());
    List<Found> before = index.locate(query, IN_ORDER).found();
    assertEquals(
        Oracle.locate(
            index.docs.stream().map(Fixture.Doc::text).toList(), query.patterns(), true, false),
        before.stream().map(found -> found.hit(index.docs)).toList());

    Catalog catalog = index.database.catalog();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Archive archive = catalog.exportIndex(IndexRef.parse("docs"), Monitor.NONE)) {
      while (bytes.size() < archive.bytes()) {
        bytes.writeBytes(archive.next(1 << 16));
      }
    }
    catalog.importIndex(
        "copy", new ByteArrayInputStream(bytes.toByteArray()), false, 0, Progress.NONE);
    assertThat(catalog.merge("docs", 0, Progress.NONE).version().shards()).hasSize(1);
    for (String name : List.of("docs", "copy")) {
      assertEquals(before, index.locate(name, query, IN_ORDER, Window.ALL).found());
      assertThat(catalog.verify(IndexRef.parse(name), true, Progress.NONE).damage()).isEmpty();
    }
  }

  @Test
  void aCountLocatesNothing() {
    open(Alphabet.BYTES, 8, 0).with(0, "abc".repeat(100_000));
    try (Searcher searcher = index.database.searcher("docs")) {
      assertThat(searcher.count(query("ca", "abcabcabcabc"), units -> work += units))
          .containsExactly(99_999, 99_997);
    }
    assertThat(work).isLessThan(20_000);
  }

  /** One byte of query memory leaves none for sorting. Going backward needs some to be fast. */
  @ParameterizedTest
  @EnumSource(Order.class)
  void resumingCostsNothingForTheHitsBefore(Order order) {
    open(Alphabet.BYTES, 8, order == Order.NEWEST ? 0 : 1).with(0, "ab".repeat(100_000));
    Query query = query("ab", "babababab");
    long total = 100_000 + 99_996;
    try (Searcher searcher = index.database.searcher("docs")) {
      byte[] cursor = {};
      for (long sent = 0; sent < total; ) {
        Window window = new Window(cursor, 20_000);
        try (Occurrences stream =
            searcher.locate(query, LocateOptions.in(order), window, units -> work += units)) {
          Page<OccurrenceColumns> last = Fixture.pages(stream).getLast();
          sent += last.sent();
          cursor = last.cursor();
          assertEquals(sent < total ? StopReason.LIMIT : StopReason.COMPLETE, last.end());
        }
      }
    }
    // Backward, each call grows its windows anew, and reads past the end of each.
    assertThat(work).isBetween(total / 4, (order == Order.NEWEST ? 12 : 4) * total);
  }

  @Test
  void aMonitorStopsTheWalksInsideBlocks() {
    open(Alphabet.BYTES, 32, 0)
        .with(0, List.of(new Texts(new SplittableRandom(1), utf8("abcd")).symbols(300_000)));
    Monitor stopping =
        units -> {
          if ((work += units) > 50_000) {
            throw new CancellationException();
          }
        };
    try (Searcher searcher = index.database.searcher("docs")) {
      assertThrows(
          CancellationException.class,
          () -> {
            try (var pages =
                searcher.locate(query("ab"), LocateOptions.in(Order.INDEX), Window.ALL, stopping)) {
              var _ = Stream.generate(pages::next).anyMatch(page -> page.end() != null);
            }
          });
    }
    assertThat(work).isLessThan(100_000);
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1})
  void aLongPatternIsLocatedInOrderWithOrWithoutMemory(long queryMemory) {
    open(Alphabet.BYTES, 5, queryMemory).with(0, "a".repeat(3000), "a".repeat(1999));
    assertThat(index.locate(query("a".repeat(2000)), IN_ORDER).found().stream().map(Found::start))
        .containsExactlyElementsOf(IntStream.rangeClosed(0, 1000).boxed().toList());
  }
}
