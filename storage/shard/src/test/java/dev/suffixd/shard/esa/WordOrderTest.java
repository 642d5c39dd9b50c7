package dev.suffixd.shard.esa;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Delimiters;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.TestShards;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.read.Shard;
import dev.suffixd.shard.sort.CodedText;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.PlainSuffixes.Rows;
import dev.suffixd.shard.sort.WordSorter;
import dev.suffixd.shard.sort.WordStarts;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Word suffixes are sorted and compared as they are among all suffixes, however they are built. */
class WordOrderTest {
  private static final String DELIMITERS = " ,^~";

  @TempDir Path folder;

  @Test
  void thePapersExampleHasItsArrays() throws IOException {
    ShardFormat format =
        ShardFormat.of(Alphabet.BYTES, Layout.WORDS, null, null).withDelimiters(Delimiters.of("#"));
    byte[] text = Texts.utf8("ab#a#aa#a#ab#baa#aab#a#aa#baa#");
    try (Shard shard = TestShards.open(folder, format, List.of(text))) {
      assertThat(
              IntStream.range(1, shard.suffixArray().length()).map(shard.suffixArray()::position))
          .containsExactly(3, 21, 8, 5, 23, 17, 0, 10, 26, 13);
      assertThat(IntStream.rangeClosed(1, 10).map(shard.lcp().orElseThrow()::get))
          .containsExactly(0, 5, 3, 1, 3, 2, 1, 3, 0, 4);
    }
  }

  @Seeded(40)
  void randomWords(long seed) throws IOException {
    SplittableRandom random = new SplittableRandom(seed);
    List<byte[]> documents =
        Texts.ofWords(random, DELIMITERS).documents(30, seed % 4 == 0 ? 20_000 : 200);
    if (seed % 3 == 0) {
      byte[] everyByte = new byte[256];
      IntStream.range(0, 256).forEach(i -> everyByte[i] = (byte) i);
      documents.add(everyByte);
    }
    check(documents);
  }

  @Test
  void whatFollowsARunOfDelimitersDecidesAgainstALongerRun() throws IOException {
    check(texts("a ^b", "a b", "a A", "a ~", "a ", "a", "a  b", "a ,", "a !", "ab a", "a^", "aA"));
  }

  @Test
  void textsWithNoWordHaveOnlyTheirTerminators() throws IOException {
    check(texts(""));
    check(texts(" , ", "", "~"));
  }

  @Test
  void longAndNestedWordsNeedNoDeepCalls() throws IOException {
    String word = "a".repeat(200_000);
    check(texts(word + " " + word + " " + word + "b", "b" + " ".repeat(100_000) + "b "));
    check(IntStream.range(0, 700).mapToObj(i -> Texts.utf8("a".repeat(i) + "b c")).toList());
  }

  @Test
  void repetitiveTextsAreNoDifferent() throws IOException {
    check(texts("a ".repeat(150_000)));
    check(Collections.nCopies(2_000, Texts.utf8("a b a")));
    check(texts(new String(Texts.fibonacci(100_000), UTF_8).replace('b', ' ')));
  }

  @Test
  void sortingHoldsAtMostSixteenBytesAndABitAWordHoweverLongWordsAre() {
    int words = 20_000;
    SplittableRandom random = new SplittableRandom(1);
    long[] held = new long[2];
    try (Arena arena = Arena.ofConfined()) {
      CodedText text = CodedText.allocate(words * 50 + 1, 30, arena);
      for (int position = 0; position < words * 50; position++) {
        text.set(position, position % 50 == 49 ? 1 : random.nextInt(2, 30));
      }
      WordStarts starts = new WordStarts(text, 30, code -> code == 1, Monitor.NONE);
      try (Arena kept = counted(held)) {
        Ints sorted = WordSorter.sort(starts, kept, () -> counted(held), Monitor.NONE);
        assertEquals(words + 1, sorted.length());
      }
    }
    assertEquals(0, held[0]);
    long seedMarks = words / 8;
    assertThat(held[1]).isBetween(12L * words, 16L * words + seedMarks + 1024);
  }

  /** Keeps the bytes that are held now, and then the most that have been. */
  private static Arena counted(long[] held) {
    Arena arena = Arena.ofConfined();
    return new Arena() {
      private long bytes;

      @Override
      public MemorySegment allocate(long size, long alignment) {
        bytes += size;
        held[0] += size;
        held[1] = Math.max(held[1], held[0]);
        return arena.allocate(size, alignment);
      }

      @Override
      public MemorySegment.Scope scope() {
        return arena.scope();
      }

      @Override
      public void close() {
        held[0] -= bytes;
        arena.close();
      }
    };
  }

  private static List<byte[]> texts(String... texts) {
    return Stream.of(texts).map(Texts::utf8).toList();
  }

  private void check(List<byte[]> documents) throws IOException {
    Delimiters delimiters = Delimiters.of(DELIMITERS);
    try (Arena arena = Arena.ofConfined()) {
      long[] expected = wordRows(builder(documents, arena).build(), documents);
      for (Rows width : Rows.values()) {
        EnhancedSuffixArray words = builder(documents, arena).widen(width).buildWords(delimiters);
        assertArrayEquals(
            expected,
            LongStream.range(0, words.rows())
                .flatMap(row -> LongStream.of(words.position(row), words.lcp(row)))
                .toArray());
      }
      for (Lcp encoding : List.of(Lcp.DIRECT, Lcp.COMPACT)) {
        ShardFormat format = new ShardFormat(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, encoding);
        try (Shard shard = TestShards.open(folder, format.withDelimiters(delimiters), documents)) {
          SuffixArray array = shard.suffixArray();
          LcpArray lcp = shard.lcp().orElseThrow();
          assertArrayEquals(
              expected,
              IntStream.range(0, array.length())
                  .flatMap(row -> IntStream.of(array.position(row), lcp.get(row)))
                  .asLongStream()
                  .toArray());
        }
      }
    }
  }

  /** Returns the position and the LCP value of each row that is a word's or a terminator's. */
  private static long[] wordRows(EnhancedSuffixArray all, List<byte[]> documents) {
    LongStream.Builder rows = LongStream.builder();
    int shared = 0;
    for (long row = 0; row < all.rows(); row++) {
      shared = Math.min(shared, all.lcp(row));
      long position = all.position(row);
      int document = (int) all.document(position);
      int start = (int) (position - all.start(document));
      if (row < documents.size() || Oracle.startsWord(documents.get(document), start, DELIMITERS)) {
        rows.add(position).add(shared);
        shared = Integer.MAX_VALUE;
      }
    }
    return rows.build().toArray();
  }

  private static EnhancedSuffixArray.Builder builder(List<byte[]> documents, Arena arena) {
    long symbols = documents.stream().mapToLong(text -> text.length).sum();
    EnhancedSuffixArray.Builder builder =
        EnhancedSuffixArray.builder(
            Alphabet.BYTES, documents.size(), symbols, arena, Arena::ofConfined, Monitor.NONE);
    for (byte[] document : documents) {
      builder.append(document);
      builder.terminate();
    }
    return builder;
  }
}
