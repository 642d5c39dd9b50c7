package dev.suffixd.shard.sort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.shard.BuildThreads;
import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.LittleEndian;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuffixSorterTest {
  @Test
  void everyShortTextOfTwoSymbolsAndTerminatorsIsSorted() {
    for (int length = 0, texts = 1; length <= 9; length++, texts *= 3) {
      for (int number = 0; number < texts; number++) {
        int[] text = new int[length + 1];
        for (int i = 0, digits = number; i < length; i++, digits /= 3) {
          text[i] = digits % 3;
        }
        assertArrayEquals(Oracle.suffixArray(text), sort(text, 3, Monitor.NONE));
      }
    }
  }

  @Seeded(400)
  void collectionsOverAlphabetsOfEveryWidthAgreeWithComparingSuffixes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents = Texts.ofBytes(random).documents(12, seed % 10 == 0 ? 3000 : 200);
    int alphabet = new int[] {256, 257, 65_536, 65_537, 1 << 20}[random.nextInt(5)];
    int[] text = join(documents, random.ints(256, 1, alphabet).toArray());

    assertArrayEquals(Oracle.suffixArray(text), sort(text, alphabet, Monitor.NONE));
  }

  /** Few words suit the dictionary; with many it gives up, and later names are mostly unique. */
  @Seeded(60)
  void documentsOfFewOrManyWordsAreSorted(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = new int[] {4, 256, 257, 70_000}[random.nextInt(4)];
    List<int[]> words =
        Stream.generate(() -> random.ints(1 + random.nextInt(14), 1, alphabet).sorted().toArray())
            .limit(2L << random.nextInt(12))
            .toList();
    IntStream.Builder text = IntStream.builder();
    for (int left = 1 + random.nextInt(5000); left > 0; left--) {
      IntStream.of(words.get(random.nextInt(words.size()))).forEach(text);
      if (left == 1 || random.nextInt(300) == 0) {
        text.add(0);
      }
    }
    int[] codes = text.build().toArray();
    assertSorted(codes, sort(codes, alphabet, Monitor.NONE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"one symbol", "fibonacci", "twins", "many copies", "random"})
  void hardTextsOfMillionsAreSortedInLinearWork(String kind) {
    byte[] genome = new Texts(new SplittableRandom(1), Texts.utf8("ACGT")).symbols(2_000_000);
    List<byte[]> documents =
        switch (kind) {
          case "one symbol" -> List.of(new byte[4_000_000]);
          case "fibonacci" -> List.of(Texts.fibonacci(4_000_000));
          case "twins" -> List.of(genome, genome);
          case "many copies" -> Collections.nCopies(1_000_000, Texts.utf8("aba"));
          default -> List.of(genome);
        };
    int[] text = join(documents, IntStream.rangeClosed(1, 256).toArray());
    AtomicLong work = new AtomicLong();

    int[] sorted = sort(text, 257, work::addAndGet);

    assertSorted(text, sorted);
    assertThat(work.get()).isBetween((long) text.length, 8L * text.length);
    assertSortedWithHelp(text, sorted);
  }

  @Test
  void textWithoutALastTerminatorIsRefused() {
    assertThrows(IllegalArgumentException.class, () -> sort(new int[] {1}, 2, Monitor.NONE));
  }

  /** With a second thread the rows are the same, and the transform has the codes before them. */
  private static void assertSortedWithHelp(int[] codes, int[] sorted) {
    try (Workspace workspace = BuildWorkers.workspace(codes.length);
        BuildWorkers workers = new BuildWorkers(new BuildThreads(2), codes.length, Monitor.NONE);
        Transform transform = new Transform(codes.length, workspace)) {
      CodedText text = CodedText.allocate(codes.length, 256, workspace);
      for (int i = 0; i < codes.length; i++) {
        text.set(i, codes[i]);
      }
      Ints rows = SuffixSorter.sort(text, 256, workspace, transform, workers);
      assertArrayEquals(sorted, rows.segment().toArray(LittleEndian.INT));
      int[] before = new int[codes.length];
      transform.read(0, before.length, before);
      assertArrayEquals(
          Arrays.stream(sorted).map(position -> text.get(position - 1)).toArray(), before);
      for (int row = 1; row < before.length; row++) {
        assertEquals(
            before[row] == 0 || before[row] != before[row - 1] ? 1 : 0, transform.startsRun(row));
      }
    }
  }

  @Seeded(200)
  void substringsGetTheSameNamesByMarksAsByComparing(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = new int[] {3, 9, 300, 20_000}[random.nextInt(4)];
    int[] symbols = random.ints(256, 1, alphabet).toArray();
    int[] codes = join(Texts.ofBytes(random).documents(12, seed % 10 == 0 ? 3000 : 200), symbols);
    try (Workspace arena = new Workspace()) {
      CodedText text = CodedText.allocate(codes.length, alphabet, arena);
      for (int i = 0; i < codes.length; i++) {
        text.set(i, codes[i]);
      }
      LmsPositions lms = new LmsPositions(text, arena);
      BuildWorkers workers = BuildWorkers.alone(Monitor.NONE);
      List<int[]> names = new ArrayList<>();
      for (boolean marked : List.of(true, false)) {
        Ints room = Ints.allocate(codes.length + 6L * alphabet, arena);
        int sorted =
            marked
                ? new LmsInducer(text, alphabet, room, workers).sort(lms)
                : new Inducer(text, alphabet, lms, room, arena, workers).sortLmsSubstrings();
        LmsNames namer = new LmsNames(text, lms, room, sorted);
        if (!marked) {
          namer.markByComparing();
        }
        namer.name();
        Ints out = Ints.allocate(lms.count(), arena);
        namer.moveTo(out);
        names.add(out.segment().toArray(LittleEndian.INT));
      }
      assertArrayEquals(names.get(1), names.get(0));
    }
  }

  /** Neighbours are in order if their first symbols are, or else the suffixes after those. */
  private static void assertSorted(int[] text, int[] sorted) {
    int[] rows = new int[text.length];
    Arrays.fill(rows, -1);
    for (int row = 0; row < sorted.length; row++) {
      assertEquals(-1, rows[sorted[row]]);
      rows[sorted[row]] = row;
    }
    for (int row = 1; row < sorted.length; row++) {
      int a = sorted[row - 1];
      int b = sorted[row];
      assertTrue(
          text[a] != text[b]
              ? text[a] < text[b]
              : text[a] == 0 ? a < b : rows[a + 1] < rows[b + 1]);
    }
  }

  private static int[] join(List<byte[]> documents, int[] codes) {
    IntStream.Builder text = IntStream.builder();
    for (byte[] document : documents) {
      for (byte symbol : document) {
        text.add(codes[symbol & 255]);
      }
      text.add(0);
    }
    return text.build().toArray();
  }

  private static int[] sort(int[] codes, int alphabet, Monitor monitor) {
    try (Workspace workspace = new Workspace()) {
      CodedText text = CodedText.allocate(codes.length, alphabet, workspace);
      for (int i = 0; i < codes.length; i++) {
        text.set(i, codes[i]);
      }
      return SuffixSorter.sort(text, alphabet, workspace, monitor)
          .segment()
          .toArray(LittleEndian.INT);
    }
  }
}
