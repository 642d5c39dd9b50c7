package dev.suffixd.shard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every layout must do. */
@ParameterizedClass
@MethodSource("formats")
class LayoutContractTest {
  static Stream<ShardFormat> formats() {
    return Stream.of(TestShards.PLAIN);
  }

  @Parameter ShardFormat layout;
  @TempDir Path folder;

  @Seeded(100)
  void rowsAndPositionsAreThoseOfTheSortedSuffixes(long seed) throws IOException {
    List<byte[]> documents = Texts.ofBytes(new SplittableRandom(seed)).documents(20, 900);
    IntStream.Builder joined = IntStream.builder();
    for (byte[] document : documents) {
      IntStream.range(0, document.length).forEach(i -> joined.add((document[i] & 255) + 1));
      joined.add(0);
    }
    int[] text = joined.build().toArray();
    int[] sorted = Oracle.suffixArray(text);

    try (Shard shard = TestShards.open(folder, layout, documents)) {
      int[] positions = IntStream.range(0, text.length).toArray();
      shard.suffixArray().positions(positions, positions.length);
      int[] rows = shard.suffixArray().rows(TestShards.everything(shard.documents()));

      assertArrayEquals(sorted, positions);
      assertArrayEquals(
          IntStream.range(0, text.length).filter(position -> text[position] != 0).toArray(),
          IntStream.of(rows).map(row -> sorted[row]).toArray());
      checkSingleSteps(shard.suffixArray(), text, sorted, new SplittableRandom(seed));
    }
  }

  @Seeded(100)
  void patternsAreFoundAloneAndInBatches(long seed) throws IOException {
    Texts texts = Texts.ofBytes(new SplittableRandom(seed));
    List<byte[]> documents = texts.documents(10, 500);
    List<byte[]> patterns = Stream.generate(texts::pattern).limit(1 + seed % 100 * 3).toList();
    long[] counts = Oracle.counts(Oracle.locate(documents, patterns, true, false), patterns.size());

    try (Shard shard = TestShards.open(folder, layout, documents)) {
      long[] ranges = shard.suffixArray().find(Patterns.of(patterns, Alphabet.BYTES), Monitor.NONE);

      for (int i = 0; i < patterns.size(); i++) {
        Patterns one = Patterns.of(List.of(patterns.get(i)), Alphabet.BYTES);
        assertEquals(counts[i], RowRange.size(ranges[i]));
        assertEquals(ranges[i], shard.suffixArray().find(one, Monitor.NONE)[0]);
      }
    }
  }

  @Seeded(100)
  void anyRangesAreExtracted(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents = Texts.ofBytes(random).documents(10, seed % 5 == 0 ? 70_000 : 400);

    try (Shard shard = TestShards.open(folder, layout, documents)) {
      Ranges ranges = new Ranges();
      ByteArrayOutputStream expected = new ByteArrayOutputStream();
      for (int i = random.nextInt(40); i > 0; i--) {
        int document = random.nextInt(documents.size());
        int start = random.nextInt(documents.get(document).length + 1);
        int end = random.nextInt(start, documents.get(document).length + 1);
        int offset = shard.documents().start(document);
        ranges.add(document, offset + start, offset + end);
        expected.write(documents.get(document), start, end - start);
      }

      assertArrayEquals(expected.toByteArray(), shard.suffixArray().extract(ranges));
    }
  }

  @Seeded(60)
  void liveMasksHoldTheRowsOfTheirDocumentsHoweverTheyAreDerived(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents = Texts.ofBytes(random).documents(30, seed % 10 == 0 ? 50_000 : 300);

    try (Shard shard = TestShards.open(folder, layout, documents)) {
      DocumentTable table = shard.documents();
      int[] positions = IntStream.range(0, (int) shard.size().rows()).toArray();
      shard.suffixArray().positions(positions, positions.length);
      DocumentSet set = DocumentSet.all(table);
      Live live = null;
      for (int round = 0; round < 6; round++) {
        set = set.filter(_ -> random.nextInt(4) > 0, table);
        live = Live.derive(shard, set, random.nextBoolean() ? live : null, Monitor.NONE);

        int before = 0;
        for (int row = 0; row < positions.length; row++) {
          assertEquals(before, live.rank(row));
          if (set.contains(table.at(positions[row]))) {
            assertEquals(row, live.select(before++));
          }
        }
        assertEquals(set.symbols() + set.size(), live.count(RowRange.of(0, positions.length)));
      }
    }
  }

  private static void checkSingleSteps(
      SuffixArray array, int[] text, int[] sorted, SplittableRandom random) {
    assertEquals(text.length, array.length());
    for (int row = 0; row < text.length; row++) {
      int position = sorted[row];
      assertEquals(position, array.position(row));
      assertEquals(row, array.row(position));
      int depth = 0;
      for (int most = random.nextInt(100); depth < most && text[position + depth] != 0; ) {
        depth++;
      }
      assertEquals(text[position + depth] - 1L, array.symbol(row, depth));
      if (text[position] != 0) {
        int next = array.next(row);
        assertEquals(position + 1, sorted[next]);
        assertEquals(
            RowRange.of(row, row + 1),
            array.prepend(RowRange.of(next, next + 1), text[position] - 1L));
      }
    }
  }
}
