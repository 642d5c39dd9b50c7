package dev.suffixd.shard;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.codec.WritingCodec;
import dev.suffixd.shard.documents.DocumentSet;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.read.Codecs;
import dev.suffixd.shard.read.DocumentReader;
import dev.suffixd.shard.read.LiveRowMask;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every layout must do. */
@ParameterizedClass
@MethodSource("formats")
class LayoutContractTest {
  static Stream<ShardFormat> formats() {
    List<ShardFormat> formats = new ArrayList<>();
    for (Alphabet alphabet : List.of(Alphabet.BYTES, Alphabet.TOKENS)) {
      for (Layout layout : List.of(Layout.BALANCED, Layout.SMALL, Layout.FAST)) {
        formats.add(ShardFormat.of(alphabet, layout, Tree.NONE, null));
        formats.add(ShardFormat.of(alphabet, layout, Tree.SUPER_CARTESIAN, null));
      }
    }
    return Stream.concat(formats.stream(), TestShards.words());
  }

  @Parameter ShardFormat layout;
  @TempDir Path folder;

  @Seeded(8)
  void rowsAndPositionsAreThoseOfTheSortedSuffixes(long seed) throws IOException {
    List<byte[]> documents = TestShards.texts(layout, random(seed)).documents(12, 500);
    IntStream.Builder joined = IntStream.builder();
    for (byte[] document : documents) {
      IntStream.range(0, document.length).forEach(i -> joined.add((document[i] & 255) + 1));
      joined.add(0);
    }
    int[] text = joined.build().toArray();
    BitSet indexed = indexed(documents);
    int[] sorted = IntStream.of(Oracle.suffixArray(text)).filter(indexed::get).toArray();

    try (Shard shard = open(documents)) {
      int[] positions = IntStream.range(0, sorted.length).toArray();
      shard.suffixArray().positions(positions, positions.length);
      int[] rows = shard.suffixArray().rows(TestShards.everything(shard.documents()));

      assertArrayEquals(sorted, positions);
      assertArrayEquals(sorted, shard.suffixArray().positions(0, sorted.length));
      assertArrayEquals(
          IntStream.range(0, text.length)
              .filter(position -> text[position] != 0)
              .map(position -> indexed.get(position) ? position : -1)
              .toArray(),
          IntStream.of(rows).map(row -> row == SuffixArray.NO_ROW ? -1 : sorted[row]).toArray());
      checkSingleSteps(shard.suffixArray(), text, sorted, random(seed));
    }
  }

  @Seeded(8)
  void patternsAreFoundAloneAndInBatches(long seed) throws IOException {
    Texts texts = TestShards.texts(layout, random(seed));
    List<byte[]> documents = texts.documents(10, 500);
    List<byte[]> patterns = Stream.generate(texts::pattern).limit(1 + seed % 8 * 40).toList();
    long[] counts = counts(documents, patterns);

    try (Shard shard = open(documents)) {
      long[] ranges = shard.suffixArray().find(patterns(patterns), Monitor.NONE);

      for (int i = 0; i < patterns.size(); i++) {
        Patterns one = patterns(List.of(patterns.get(i)));
        assertEquals(counts[i], RowRange.size(ranges[i]));
        assertEquals(ranges[i], shard.suffixArray().find(one, Monitor.NONE)[0]);
        if (!layout.layout().hasLinks()) {
          continue;
        }
        long prepended = RowRange.of(0, shard.links().length());
        for (int at = patterns.get(i).length - 1; at >= 0; at--) {
          prepended = shard.links().prepend(prepended, symbol(patterns.get(i)[at] & 255));
        }
        assertEquals(counts[i], RowRange.size(prepended));
        if (counts[i] > 0) {
          assertEquals(ranges[i], prepended);
        }
      }
    }
  }

  /** Only a longer text has several blocks, a k-mer table, and runs of equal sampled keys. */
  @Seeded(3)
  void patternsOfEveryLengthAreFoundInALongText(long seed) throws IOException {
    SplittableRandom random = random(seed);
    byte[] common = seed % 2 == 0 ? new byte[] {0, ' ', 'c', -1} : Texts.utf8("ACG T");
    byte[] text = new byte[140_000];
    for (int i = 0; i < text.length; i++) {
      boolean repeats = i / 1000 % 3 == 1 && random.nextInt(30) > 0;
      text[i] = repeats ? text[i - 7] : common[random.nextInt(common.length)];
      text[i] = random.nextInt(2000) == 0 ? (byte) 'n' : text[i];
    }
    List<byte[]> documents = new ArrayList<>();
    for (int at = 0; at < text.length; at += documents.getLast().length) {
      int length = random.nextInt(random.nextBoolean() ? 20 : 2000);
      documents.add(Arrays.copyOfRange(text, at, Math.min(text.length, at + length)));
    }
    List<byte[]> patterns = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      int start = random.nextInt(text.length - 30);
      patterns.add(Arrays.copyOfRange(text, start, start + 1 + i % 30));
      if (i % 7 == 0) {
        patterns.getLast()[random.nextInt(1 + i % 30)] = (byte) "n\0z".charAt(i % 3);
      }
    }
    long[] counts = counts(documents, patterns);
    try (Shard shard = open(documents)) {
      long[] ranges = shard.suffixArray().find(patterns(patterns), Monitor.NONE);
      for (int i = 0; i < patterns.size(); i++) {
        assertEquals(counts[i], RowRange.size(ranges[i]));
        Patterns one = patterns(List.of(patterns.get(i)));
        assertEquals(ranges[i], shard.suffixArray().find(one, Monitor.NONE)[0]);
      }
    }
  }

  @Seeded(8)
  void anyRangesAreExtracted(long seed) throws IOException {
    SplittableRandom random = random(seed);
    List<byte[]> documents = Texts.ofBytes(random).documents(10, seed % 5 == 0 ? 30_000 : 400);

    try (Shard shard = open(documents)) {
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

      assertArrayEquals(encode(expected.toByteArray()), shard.text().extract(ranges));
    }
  }

  @Seeded(4)
  void liveMasksHoldTheRowsOfTheirDocumentsHoweverTheyAreDerived(long seed) throws IOException {
    SplittableRandom random = random(seed);
    List<byte[]> documents = TestShards.texts(layout, random).documents(30, 300);
    if (seed == 0) {
      documents.addAll(Collections.nCopies(3, TestShards.texts(layout, random).symbols(25_000)));
    }

    try (Shard shard = open(documents)) {
      DocumentTable table = shard.documents();
      BitSet indexed = indexed(documents);
      int[] positions = IntStream.range(0, indexed.cardinality()).toArray();
      shard.suffixArray().positions(positions, positions.length);
      int first = random.nextInt(1 + positions.length / 9);
      assertArrayEquals(
          Arrays.copyOfRange(positions, first, positions.length),
          shard.suffixArray().positions(first, positions.length - first));
      DocumentSet set = DocumentSet.all(table);
      LiveRowMask live = null;
      for (int round = 0; round < 6; round++) {
        set = set.filter(_ -> random.nextInt(4) > 0, table);
        live = LiveRowMask.derive(shard, set, random.nextBoolean() ? live : null, Monitor.NONE);

        int before = 0;
        for (int row = 0; row < positions.length; row++) {
          assertEquals(before, live.rank(row));
          if (set.contains(table.at(positions[row]))) {
            assertEquals(row, live.select(before++));
          }
        }
        assertEquals(before, live.count(RowRange.of(0, positions.length)));
      }
    }
  }

  @Test
  void noByteValueMatchesATerminatorEvenIfAllOccur() throws IOException {
    byte[] all = new byte[256];
    IntStream.range(0, 256).forEach(value -> all[value] = (byte) value);
    for (byte rare : new byte[] {0, 'b', -1}) {
      byte[] common = all.clone();
      common[rare & 255] = 'a';
      byte[] inside = {'a', 'a', rare, 'a'};
      List<byte[]> documents = new ArrayList<>(Collections.nCopies(4, common));
      documents.addAll(
          List.of(
              Texts.utf8("aa"),
              inside,
              Texts.utf8("aa"),
              new byte[] {'a', rare},
              Texts.utf8("aa")));
      List<byte[]> patterns =
          List.of(
              inside,
              new byte[] {'a', rare},
              new byte[] {rare, 'a'},
              Texts.utf8("aa"),
              Texts.utf8("aaa"),
              Texts.utf8("aac"));
      try (Shard shard = open(documents)) {
        SuffixArray array = shard.suffixArray();
        assertArrayEquals(
            counts(documents, patterns),
            LongStream.of(array.find(patterns(patterns), Monitor.NONE))
                .map(RowRange::size)
                .toArray());
        int row = array.row(shard.documents().start(7));
        assertEquals(symbol(rare & 255), array.symbol(row, 1));
        assertEquals(SuffixArray.END, array.symbol(row, 2));
      }
    }
  }

  @Test
  void documentsOfManyDistinctSymbolsAreFoundAndReadBack() throws IOException {
    checkDistinct(256);
    if (layout.alphabet() == Alphabet.TOKENS && layout.tree() == Tree.NONE) {
      checkDistinct(65_535);
      checkDistinct(65_536);
    }
  }

  private void checkDistinct(int distinct) throws IOException {
    int width = layout.alphabet().width();
    SplittableRandom random = random(distinct);
    ByteBuffer tokens = ByteBuffer.allocate(Integer.BYTES * distinct).putInt(0).putInt(-1);
    random
        .ints()
        .filter(id -> id != 0 && id != -1)
        .distinct()
        .limit(distinct - 2L)
        .forEach(tokens::putInt);
    byte[] text = Arrays.copyOf(tokens.array(), width * distinct);
    List<byte[]> documents = List.of(text, new byte[0], Arrays.copyOf(text, 100 * width));
    try (Shard shard = TestShards.open(folder, codec(layout), documents)) {
      List<byte[]> read = new ArrayList<>();
      DocumentReader.copy(
          shard,
          DocumentSet.all(shard.documents()),
          (info, in) -> read.add(in.readNBytes(info.length() * width)));
      assertArrayEquals(documents.toArray(), read.toArray());
      for (int start : random.ints(50, 0, distinct - 8).toArray()) {
        byte[] pattern = Arrays.copyOfRange(text, start * width, (start + 8) * width);
        Patterns one = Patterns.of(List.of(pattern), layout.alphabet());
        long rows = shard.suffixArray().find(one, Monitor.NONE)[0];
        if (isIndexed(text, start)) {
          assertEquals(start + 8 <= 100 ? 2 : 1, RowRange.size(rows));
          assertEquals(start, shard.suffixArray().position(RowRange.end(rows) - 1));
        } else {
          assertEquals(0, RowRange.size(rows));
        }
      }
      if (layout.layout() == Layout.FAST) {
        int unit = width == 1 ? 1 : distinct <= 65_535 ? 2 : 4;
        assertEquals(unit, shard.structures().get("text") / shard.size().rows());
      }
    }
  }

  @Test
  void documentsThatAreAllEmptyHoldNoPattern() throws IOException {
    try (Shard shard = open(Collections.nCopies(70, new byte[0]))) {
      SuffixArray array = shard.suffixArray();
      assertEquals(0, RowRange.size(array.find(patterns(List.of(new byte[2])), Monitor.NONE)[0]));
      assertEquals(69, array.position(69));
      assertEquals(SuffixArray.END, array.symbol(69, 0));
    }
  }

  private boolean isIndexed(byte[] document, int start) {
    return layout.layout() != Layout.WORDS
        || Oracle.startsWord(document, start, layout.delimiters().characters());
  }

  /** Returns the positions that have a row. */
  private BitSet indexed(List<byte[]> documents) {
    BitSet indexed = new BitSet();
    int position = 0;
    for (byte[] document : documents) {
      for (int start = 0; start <= document.length; start++) {
        indexed.set(position++, start == document.length || isIndexed(document, start));
      }
    }
    return indexed;
  }

  private long[] counts(List<byte[]> documents, List<byte[]> patterns) {
    return Oracle.counts(
        Oracle.locate(documents, patterns, true, false).stream()
            .filter(hit -> isIndexed(documents.get(hit.document()), hit.start()))
            .toList(),
        patterns.size());
  }

  private SplittableRandom random(long seed) {
    return new SplittableRandom(31 * seed + layout.toString().hashCode());
  }

  private Shard open(List<byte[]> documents) throws IOException {
    return TestShards.open(folder, codec(layout), documents.stream().map(this::encode).toList());
  }

  private Patterns patterns(List<byte[]> patterns) {
    return Patterns.of(patterns.stream().map(this::encode).toList(), layout.alphabet());
  }

  private byte[] encode(byte[] text) {
    return layout.alphabet() == Alphabet.TOKENS ? Texts.tokens(text) : text;
  }

  /** Returns the symbol that stands for a byte value, or for -1 the end. */
  private long symbol(int value) {
    return value < 0
        ? SuffixArray.END
        : layout.alphabet().symbol(encode(new byte[] {(byte) value}), 0);
  }

  private void checkSingleSteps(
      SuffixArray array, int[] text, int[] sorted, SplittableRandom random) {
    assertEquals(sorted.length, array.length());
    int[] depths = new int[sorted.length];
    for (int row = 0; row < sorted.length; row++) {
      int position = sorted[row];
      assertEquals(position, array.position(row));
      assertEquals(row, array.row(position));
      int depth = 0;
      for (int most = random.nextInt(100); depth < most && text[position + depth] != 0; ) {
        depth++;
      }
      depths[row] = depth;
      assertEquals(symbol(text[position + depth] - 1), array.symbol(row, depth));
      if (text[position] != 0 && array instanceof LinkedSuffixArray links) {
        int next = links.next(row);
        assertEquals(position + 1, sorted[next]);
        assertEquals(
            RowRange.of(row, row + 1),
            links.prepend(RowRange.of(next, next + 1), symbol(text[position] - 1)));
      }
    }
    checkBatchedSteps(array, text, sorted, depths);
  }

  private void checkBatchedSteps(SuffixArray array, int[] text, int[] sorted, int[] depths) {
    int[] rows = IntStream.range(0, sorted.length).toArray();
    assertArrayEquals(
        IntStream.of(rows).mapToLong(row -> symbol(text[sorted[row] + depths[row]] - 1)).toArray(),
        array.symbols(rows, depths, rows.length));
    if (array instanceof LinkedSuffixArray links) {
      int[] linked = IntStream.of(rows).filter(row -> text[sorted[row]] != 0).toArray();
      long[] leaves = IntStream.of(linked).mapToLong(row -> RowRange.of(row, row + 1)).toArray();
      long[] ranges = leaves.clone();
      links.shorten(ranges);
      links.prepend(
          ranges,
          IntStream.of(linked).mapToLong(row -> symbol(text[sorted[row]] - 1)).toArray(),
          ranges.length);
      assertArrayEquals(leaves, ranges);
    }
  }

  WritingCodec codec(ShardFormat format) {
    return Codecs.current(format);
  }
}
