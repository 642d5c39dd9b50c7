package dev.suffixd.shard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.SparseIndex;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.DocumentReader;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Oracle.Hit;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link LayoutContractTest} asks of a layout, but for rows, at every block size. */
@ParameterizedClass
@MethodSource("blockSizes")
class SparseContractTest {
  static IntStream blockSizes() {
    return IntStream.rangeClosed(1, ShardFormat.MAX_BLOCK_SIZE);
  }

  @Parameter int blockSize;
  @TempDir Path folder;

  @Seeded(4)
  void patternsAreFoundAloneAndInBatches(long seed) throws IOException {
    SplittableRandom random = random(seed);
    Texts texts = Texts.ofBytes(random);
    List<byte[]> documents = texts.documents(10, seed % 4 == 0 ? 3000 : 500);
    List<byte[]> patterns = new ArrayList<>();
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    documents.forEach(joined::writeBytes);
    joined.write('a');
    byte[] text = joined.toByteArray();
    for (int i = 0; i < 12; i++) {
      int start = random.nextInt(text.length);
      int end = Math.min(text.length, start + 1 + random.nextInt(3 * blockSize));
      byte[] part = Arrays.copyOfRange(text, start, end);
      if (i % 4 == 0) {
        part[random.nextInt(part.length)] = text[random.nextInt(text.length)];
      }
      patterns.addAll(List.of(part, texts.pattern()));
    }
    check(documents, patterns, random);
  }

  @Test
  void everySubstringOfAFibonacciStringIsFound() throws IOException {
    byte[] text = Texts.fibonacci(300);
    List<byte[]> patterns = new ArrayList<>();
    for (int length = Math.max(1, blockSize - 1); length <= blockSize + 1; length++) {
      for (int start = 0; start <= 2 * length; start++) {
        patterns.add(Arrays.copyOfRange(text, start, start + length));
      }
    }
    check(List.of(text, Arrays.copyOf(text, 2 * blockSize - 1), text), patterns, random(0));
  }

  @Test
  void rarePatternsAreFoundAmongManyBlocks() throws IOException {
    SplittableRandom random = random(0);
    byte[] text =
        new Texts(random, Texts.utf8("abcdefghijklmnopqrstuvwxyz"))
            .symbols(blockSize % 8 == 0 ? 100_000 : 4000);
    List<byte[]> patterns =
        random
            .ints(16, 0, text.length - blockSize)
            .mapToObj(start ->
                Arrays.copyOfRange(text, start, start + 1 + start % Math.min(7, blockSize)))
            .toList();
    check(List.of(text), patterns, random);
  }

  @Test
  void theWorkOfAShortPatternDoesNotGrowWithTheText() throws IOException {
    byte[] text = new Texts(random(0), Texts.utf8("abcd")).symbols(5000);
    int copies = 2000;
    long[] work = {0};
    try (Shard shard = open(List.of(text))) {
      Patterns patterns = Patterns.of(Collections.nCopies(copies, Texts.utf8("a")), Alphabet.BYTES);
      int[] counts =
          ((SparseIndex) shard.text()).search(patterns, units -> work[0] += units).counts();
      int[] expected = new int[copies];
      Arrays.fill(
          expected, (int) IntStream.range(0, text.length).filter(i -> text[i] == 'a').count());
      assertArrayEquals(expected, counts);
    }
    assertTrue(work[0] < 20L * copies, "work: " + work[0]);
  }

  @Seeded(2)
  void anyRangesAreExtracted(long seed) throws IOException {
    SplittableRandom random = random(seed);
    List<byte[]> documents = Texts.ofBytes(random).documents(10, 400);
    try (Shard shard = open(documents)) {
      Ranges ranges = new Ranges();
      ByteArrayOutputStream expected = new ByteArrayOutputStream();
      for (int i = 0; i < 40; i++) {
        int document = random.nextInt(documents.size());
        int start = random.nextInt(documents.get(document).length + 1);
        int end = random.nextInt(start, documents.get(document).length + 1);
        int offset = shard.documents().start(document);
        ranges.add(document, offset + start, offset + end);
        expected.write(documents.get(document), start, end - start);
      }
      assertArrayEquals(expected.toByteArray(), shard.text().extract(ranges));
    }
  }

  @Test
  void noByteValueMatchesATerminatorEvenIfAllOccur() throws IOException {
    byte[] all = new byte[256];
    IntStream.range(0, 256).forEach(value -> all[value] = (byte) value);
    List<byte[]> documents =
        List.of(all, Texts.utf8("aa"), Texts.utf8("aa"), new byte[] {'a', 0, 'a'}, all);
    List<byte[]> patterns = new ArrayList<>(List.of(all, Texts.utf8("aa"), new byte[] {0}));
    for (byte between : all) {
      patterns.add(new byte[] {'a', between, 'a'});
    }
    check(documents, patterns, random(0));
  }

  @Test
  void documentsThatAreAllEmptyHoldNoPattern() throws IOException {
    for (int count : new int[] {1, 70}) {
      check(Collections.nCopies(count, new byte[0]), List.of(new byte[1], new byte[40]), random(0));
    }
  }

  private void check(List<byte[]> documents, List<byte[]> patterns, SplittableRandom random)
      throws IOException {
    List<Hit> expected = Oracle.locate(documents, patterns, true, false);
    long[] counts = Oracle.counts(expected, patterns.size());
    try (Shard shard = open(documents)) {
      DocumentTable table = shard.documents();
      SparseIndex.Search search = search(shard, patterns);
      assertArrayEquals(counts, IntStream.of(search.counts()).asLongStream().toArray());
      List<Hit> reported = new ArrayList<>();
      for (int pattern = 0; pattern < patterns.size(); pattern++) {
        assertEquals(counts[pattern], search(shard, List.of(patterns.get(pattern))).counts()[0]);
        for (int position :
            inPages(search, pattern, 1 + random.nextLong(1 + counts[pattern] / 4))) {
          int document = table.at(position);
          reported.add(new Hit(document, position - table.start(document), pattern, false));
        }
      }
      reported.sort(Hit.ORDER);
      assertEquals(expected, reported);

      List<Hit> scanned = new ArrayList<>();
      for (int document = 0; document < documents.size(); document++) {
        for (int start = 0, first = table.start(document);
            start < documents.get(document).length;
            start++) {
          for (int i = 0, found = search.startingAt(first + start); i < found; i++) {
            scanned.add(new Hit(document, start, search.found(i), false));
          }
        }
      }
      assertEquals(expected, scanned);

      List<byte[]> read = new ArrayList<>();
      DocumentReader.copy(
          shard, DocumentSet.all(table), (info, in) -> read.add(in.readNBytes(info.length())));
      assertArrayEquals(documents.toArray(), read.toArray());
    }
  }

  /** Returns a pattern's positions, from reports that each go on where the last one was stopped. */
  private static List<Integer> inPages(SparseIndex.Search search, int pattern, long page) {
    List<Integer> positions = new ArrayList<>();
    long[] next = {0};
    for (boolean done = false; !done; ) {
      long full = positions.size() + page;
      done =
          search.report(
              pattern,
              next[0],
              (place, position) -> {
                assertTrue(place >= next[0]);
                boolean room = positions.size() < full;
                next[0] = room ? place + 1 : place;
                return room && positions.add(position);
              });
    }
    return positions;
  }

  private static SparseIndex.Search search(Shard shard, List<byte[]> patterns) {
    return ((SparseIndex) shard.text()).search(Patterns.of(patterns, Alphabet.BYTES), Monitor.NONE);
  }

  private SplittableRandom random(long seed) {
    return new SplittableRandom(64 * seed + blockSize);
  }

  private Shard open(List<byte[]> documents) throws IOException {
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.SPARSE, null, null);
    return TestShards.open(folder, codec(format.withBlockSize(blockSize)), documents);
  }

  WritingCodec codec(ShardFormat format) {
    return Codecs.current(format);
  }
}
