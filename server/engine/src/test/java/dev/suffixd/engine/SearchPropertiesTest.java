package dev.suffixd.engine;

import static dev.suffixd.testing.Texts.utf8;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.engine.Fixture.Doc;
import dev.suffixd.engine.Fixture.Found;
import dev.suffixd.engine.Fixture.Located;
import dev.suffixd.engine.Fixture.Picked;
import dev.suffixd.engine.api.search.ContextOptions;
import dev.suffixd.engine.api.search.Piece;
import dev.suffixd.engine.api.search.Range;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Oracle.Hit;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/**
 * Random collections in random shards, with replaced documents and filters, against brute force.
 */
class SearchPropertiesTest {
  @TempDir Path folder;
  private SplittableRandom random;
  private Texts texts;
  private boolean dna;
  private ShardFormat format;

  /** One byte of query memory leaves none for masks or sorting. */
  private Fixture index(long seed, int longest) {
    random = new SplittableRandom(seed);
    format = format(seed);
    dna = format.alphabet() == Alphabet.DNA;
    texts =
        switch (format.alphabet()) {
          case DNA -> new Texts(random, utf8("ACGTACGTACGTNR"));
          case PROTEIN -> new Texts(random, utf8("ACDEFGHIKLMNPQRSTVWY*"));
          default -> Texts.ofBytes(random);
        };
    return new Fixture(folder, format, random.nextInt(4) == 1 ? 1 : 0, 1 + random.nextInt(4))
        .random(random, texts, longest);
  }

  /**
   * Odd seeds go through the sparse layout's block sizes, and even ones through the other layouts.
   */
  private ShardFormat format(long seed) {
    Alphabet alphabet =
        seed % 3 == 0 ? Alphabet.DNA : seed % 7 == 0 ? Alphabet.PROTEIN : Alphabet.BYTES;
    if (seed % 2 != 0) {
      return ShardFormat.of(alphabet, Layout.SPARSE, null, null)
          .withBlockSize(1 + Math.floorMod(seed / 2, ShardFormat.MAX_BLOCK_SIZE));
    }
    List<Layout> layouts =
        Stream.of(Layout.values())
            .filter(layout -> layout != Layout.SPARSE && layout.takes(alphabet))
            .toList();
    Layout layout = layouts.get(random.nextInt(layouts.size()));
    return ShardFormat.of(alphabet, layout, random.nextBoolean() ? Tree.NONE : null, null);
  }

  private Query query(Picked picked) {
    List<byte[]> patterns = Stream.generate(texts::pattern).limit(random.nextInt(1, 7)).toList();
    return new Query(
        patterns,
        picked.filter(),
        dna ? Strand.values()[random.nextInt(3)] : Strand.BOTH,
        Set.of());
  }

  private List<Hit> expected(Picked picked, Query query) {
    return Oracle.locate(
            picked.texts(),
            query.patterns(),
            query.strand() != Strand.REVERSE,
            dna && query.strand() != Strand.FORWARD)
        .stream()
        .filter(hit -> isIndexed(picked.docs().get(hit.document()).text(), hit.start()))
        .toList();
  }

  /** The words layout finds only what starts a word. */
  private boolean isIndexed(byte[] text, int start) {
    return format.layout() != Layout.WORDS
        || (!format.delimiters().contains(text[start] & 255)
            && (start == 0 || format.delimiters().contains(text[start - 1] & 255)));
  }

  @Seeded(90)
  void countsAndOccurrencesAreThoseOfAScan(long seed) {
    try (Fixture index = index(seed, seed % 5 == 0 ? 8000 : 300)) {
      for (int round = 0; round < 8; round++) {
        Picked picked = index.pick(random);
        Query query = query(picked);
        List<Hit> expected = expected(picked, query);
        long[] counts = Oracle.counts(expected, query.patterns().size());

        assertArrayEquals(counts, index.count(query));
        for (Order order : Order.values()) {
          Located located = index.locate(query, LocateOptions.in(order));
          Stream<Hit> hits = located.found().stream().map(found -> found.hit(picked.docs()));
          assertEquals(
              order == Order.NEWEST ? expected.reversed() : expected,
              (order == Order.INDEX ? hits.sorted(Hit.ORDER) : hits).toList());
          assertArrayEquals(counts, located.totals());
          assertEquals(StopReason.COMPLETE, located.last().end());
          located
              .found()
              .forEach(found ->
                  assertEquals(query.patterns().get(found.pattern()).length, found.length()));
        }
      }
    }
  }

  @Seeded(64)
  void streamsThatStopAndResumeHaveNoGapAndNoRepeat(long seed) {
    try (Fixture index = index(seed, seed % 5 == 0 ? 5000 : 200)) {
      Query query = query(index.pick(random));
      LocateOptions options = LocateOptions.in(Order.values()[random.nextInt(3)]);
      long total = LongStream.of(index.count(query)).sum();
      String version = "docs@" + index.database.catalog().index("docs").version().number();
      List<Found> parts = new ArrayList<>();
      byte[] cursor = {};
      for (boolean more = true; more; ) {
        long limit = random.nextLong(2 + total / 3);
        Located part = index.locate("docs", query, options, new Window(cursor, limit));
        assertEquals(Math.min(limit, total - parts.size()), part.found().size());
        more = parts.size() + limit < total;
        assertEquals(more ? StopReason.LIMIT : StopReason.COMPLETE, part.last().end());
        Page<OccurrenceColumns> kept =
            more ? part.pages().get(random.nextInt(part.pages().size())) : part.last();
        parts.addAll(part.found().subList(0, (int) kept.sent()));
        if (cursor.length == 0) {
          index.random(random, texts, 50);
        }
        cursor = kept.cursor();
      }

      assertEquals(index.locate(version, query, options, Window.ALL).found(), parts);
    }
  }

  @Seeded(60)
  void linesAndContextsAreThoseOfTheText(long seed) {
    random = new SplittableRandom(seed);
    texts = new Texts(random, utf8(seed % 2 == 0 ? "ab\r\n\n" : "aaabbbcc\r\n"));
    try (Fixture index = new Fixture(folder, Alphabet.BYTES).random(random, texts, 150)) {
      for (int round = 0; round < 6; round++) {
        Picked picked = index.pick(random);
        OptionalLong lines =
            round % 3 == 0 ? OptionalLong.empty() : OptionalLong.of(random.nextInt(3));
        ContextOptions around =
            new ContextOptions(lines, random.nextBoolean() ? 1000 : random.nextInt(6));
        for (Found found :
            index
                .locate(
                    query(picked),
                    new LocateOptions(Order.values()[round % 2], true, around, false))
                .found()) {
          byte[] text = picked.texts().get(found.hit(picked.docs()).document());
          assertEquals(Oracle.line(text, found.start()), found.line());
          assertEquals(Oracle.column(text, found.start()), found.column());
          assertContext(text, found, around);
        }
      }
    }
  }

  private static void assertContext(byte[] text, Found found, ContextOptions around) {
    int end = found.start() + found.length();
    int first = 0;
    int last = text.length;
    if (around.lines().isPresent()) {
      long lines = around.lines().getAsLong();
      int[] shown =
          IntStream.range(0, text.length)
              .filter(at ->
                  Oracle.line(text, at) >= found.line() - lines
                      && Oracle.line(text, at) <= Oracle.line(text, end - 1) + lines)
              .toArray();
      first = shown[0];
      last =
          Math.max(
              end,
              first
                  + new String(text, first, shown.length, UTF_8)
                      .replaceFirst("\r?\n\\z", "")
                      .length());
    }
    int from = (int) Math.max(first, found.start() - around.symbols());
    int to = (int) Math.min(last, end + around.symbols());
    assertEquals(from, found.context().start());
    assertArrayEquals(Arrays.copyOfRange(text, from, to), found.context().symbols());
    assertEquals(
        List.of(from > first, to < last),
        List.of(found.context().clippedBefore(), found.context().clippedAfter()));
  }

  @Seeded(40)
  void documentsAreListedInOrderThroughAnyLimits(long seed) {
    try (Fixture index = index(seed, 100)) {
      Picked picked = index.pick(random);
      List<Document> listed = new ArrayList<>();
      Page<List<Document>> last = null;
      while (last == null || last.end() == StopReason.LIMIT) {
        var pages =
            index.documents(
                picked.filter(),
                new Window(last == null ? new byte[0] : last.cursor(), random.nextInt(5)));
        listed.addAll(Fixture.results(pages));
        last = pages.getLast();
        assertEquals(listed.size() < picked.docs().size(), last.end() == StopReason.LIMIT);
      }

      assertEquals(
          picked.docs().stream()
              .map(doc -> List.of(doc.name(), doc.source(), doc.metadata(), doc.text().length))
              .toList(),
          listed.stream()
              .map(doc -> List.of(doc.name(), doc.source(), doc.metadata(), doc.length()))
              .toList());
      assertThat(listed.stream().map(Document::id).toList()).isSorted().doesNotHaveDuplicates();
    }
  }

  @Seeded(30)
  void anyRangesAreExtractedInTheOrderAskedFor(long seed) {
    try (Fixture index = index(seed, seed % 6 == 1 ? 300_000 : 300)) {
      List<Range> ranges = new ArrayList<>();
      List<byte[]> expected = new ArrayList<>();
      for (int i = random.nextInt(1, 60); i > 0; i--) {
        Doc doc = index.docs.get(random.nextInt(index.docs.size()));
        int start = random.nextInt(doc.text().length + 1);
        int end =
            random.nextBoolean() ? doc.text().length : random.nextInt(start, doc.text().length + 1);
        ranges.add(
            new Range(
                doc.name(),
                start,
                end == doc.text().length && i % 2 == 0
                    ? OptionalLong.empty()
                    : OptionalLong.of(end)));
        expected.add(Arrays.copyOfRange(doc.text(), start, end));
      }

      int range = 0;
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      for (Piece piece : index.pieces(ranges)) {
        assertEquals(range, piece.range());
        assertEquals(ranges.get(range).start() + text.size(), piece.start());
        text.writeBytes(piece.symbols());
        if (piece.last()) {
          assertArrayEquals(expected.get(range++), text.toByteArray());
          text.reset();
        }
      }
      assertEquals(ranges.size(), range);
    }
  }
}
