package dev.suffixd.shard.esa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.PlainSuffixes.Rows;
import dev.suffixd.testing.Oracle;
import dev.suffixd.testing.Seeded;
import dev.suffixd.testing.Texts;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnhancedSuffixArrayTest {
  private final Counted kept = new Counted();
  private long held;
  private long peak;

  @AfterEach
  void nothingTemporaryStays() {
    kept.close();
    assertEquals(0, held);
  }

  @Seeded(180)
  void everyAnswerIsThatOfComparingSuffixes(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Texts texts = Texts.ofBytes(random);
    Alphabet alphabet = seed % 2 == 0 ? Alphabet.BYTES : Alphabet.TOKENS;
    int[] ids = random.ints(256).map(id -> id >>> random.nextInt(32)).toArray();
    List<byte[]> drawn = new ArrayList<>(texts.documents(30, seed % 5 == 0 ? 1500 : 80));
    if (seed % 7 == 0) {
      byte[] everyByte = new byte[256];
      IntStream.range(0, 256).forEach(i -> everyByte[i] = (byte) i);
      drawn.add(everyByte);
    }
    List<byte[]> documents = drawn.stream().map(text -> spell(alphabet, ids, text)).toList();
    LongPredicate cut = random.nextBoolean() ? _ -> false : symbol -> symbol % 3 == 1;
    EnhancedSuffixArray array = build(alphabet, documents, Rows.values()[(int) (seed % 3)], cut);

    long[] text = checkText(alphabet, documents, array);
    long[] symbols =
        LongStream.concat(LongStream.of(-1), Arrays.stream(text)).sorted().distinct().toArray();
    int[] sorted =
        Oracle.suffixArray(
            Arrays.stream(text).mapToInt(symbol -> Arrays.binarySearch(symbols, symbol)).toArray());
    for (int row = 0; row < sorted.length; row++) {
      int shared = 0;
      while (row > 0
          && text[sorted[row] + shared] == text[sorted[row - 1] + shared]
          && text[sorted[row] + shared] != SuffixArray.END
          && !cut.test(text[sorted[row] + shared])) {
        shared++;
      }
      assertEquals(sorted[row], array.position(row));
      assertEquals(shared, array.lcp(row));
    }
    assertEquals(0, array.firstRow(new byte[0]));
    for (int i = 0; i < 20; i++) {
      byte[] pattern = spell(alphabet, ids, texts.pattern());
      long[] wanted = symbols(alphabet, pattern).toArray();
      assertEquals(
          IntStream.range(0, text.length)
              .filter(at -> Arrays.compare(text, at, text.length, wanted, 0, wanted.length) < 0)
              .count(),
          array.firstRow(pattern));
    }
  }

  @ParameterizedTest
  @EnumSource(Rows.class)
  void noDocumentsAndEmptyOnesHaveOnlyTheirTerminators(Rows width) {
    for (Alphabet alphabet : List.of(Alphabet.BYTES, Alphabet.TOKENS)) {
      for (int count : new int[] {0, 1, 2, 511, 512, 513, 1024}) {
        List<byte[]> documents = Collections.nCopies(count, new byte[0]);
        EnhancedSuffixArray array = build(alphabet, documents, width, _ -> false);
        checkText(alphabet, documents, array);
        assertEquals(count, array.firstRow(alphabet.toBytes(0)));
        for (int row = 0; row < count; row++) {
          assertEquals(row, array.position(row));
          assertEquals(0, array.lcp(row));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"one symbol", "fibonacci", "twins", "many copies"})
  void wideAndNarrowRowsAgreeOnHardTexts(String kind) {
    byte[] genome = new Texts(new SplittableRandom(1), Texts.utf8("ACGT")).symbols(300_000);
    List<byte[]> documents =
        switch (kind) {
          case "one symbol" -> List.of(new byte[600_000]);
          case "fibonacci" -> List.of(Texts.fibonacci(600_000));
          case "twins" -> List.of(genome, genome);
          default -> Collections.nCopies(100_000, Texts.utf8("aba"));
        };
    EnhancedSuffixArray narrow = build(Alphabet.BYTES, documents, Rows.NARROW, _ -> false);
    EnhancedSuffixArray wide = build(Alphabet.BYTES, documents, Rows.WIDE, _ -> false);
    for (long row = 0; row < narrow.rows(); row++) {
      assertEquals(narrow.position(row), wide.position(row));
      assertEquals(narrow.lcp(row), wide.lcp(row));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {100_000_000, 3_000_000_000L, 50_000_000_000L})
  void buildingTakesUnderTwelveBytesASymbolBeyondTheText(long symbols) {
    assertThat(EnhancedSuffixArray.peakBytes(Alphabet.DNA, 100, symbols)).isLessThan(13 * symbols);
  }

  @ParameterizedTest
  @EnumSource(Rows.class)
  void aBuildThatIsStoppedClosesItsArenas(Rows width) {
    Monitor stop =
        _ -> {
          if (held > kept.bytes + 1_000_000) {
            throw new CancellationException();
          }
        };
    EnhancedSuffixArray.Builder builder =
        EnhancedSuffixArray.builder(Alphabet.BYTES, 1, 1_200_000, kept, Counted::new, stop);
    builder.widen(width).append(Texts.fibonacci(1_200_000));
    builder.terminate();
    assertThrows(CancellationException.class, builder::build);
    assertEquals(kept.bytes, held);
  }

  @Test
  void textThatIsNotAsAnnouncedIsRefused() {
    EnhancedSuffixArray.Builder builder =
        EnhancedSuffixArray.builder(Alphabet.TOKENS, 1, 2, kept, Counted::new, Monitor.NONE);
    assertThrows(IllegalArgumentException.class, () -> builder.append(new byte[3]));
    assertThrows(IllegalStateException.class, () -> builder.append(new byte[16]));
    builder.terminate();
    assertThrows(IllegalStateException.class, builder::terminate);
    assertThrows(IllegalStateException.class, builder::build);
  }

  /** Also checks the memory against the estimates. */
  private EnhancedSuffixArray build(
      Alphabet alphabet, List<byte[]> documents, Rows width, LongPredicate cut) {
    long symbols = documents.stream().mapToLong(text -> text.length / alphabet.width()).sum();
    long before = held;
    peak = held;
    EnhancedSuffixArray.Builder builder =
        EnhancedSuffixArray.builder(
                alphabet, documents.size(), symbols, kept, Counted::new, Monitor.NONE)
            .cutAt(cut)
            .widen(width);
    for (byte[] document : documents) {
      int half = document.length / 8 * 4;
      builder.append(Arrays.copyOf(document, half));
      builder.append(Arrays.copyOfRange(document, half, document.length));
      builder.terminate();
    }
    EnhancedSuffixArray array = builder.build();
    long bytes =
        EnhancedSuffixArray.bytes(alphabet, documents.size(), symbols)
            + (width == Rows.WIDE ? array.rows() : 0);
    assertThat(held - before).isBetween(bytes - 1024, bytes);
    assertThat(peak - before)
        .isLessThanOrEqualTo(
            EnhancedSuffixArray.peakBytes(alphabet, documents.size(), symbols, width));
    return array;
  }

  /** Returns the symbols and terminators. */
  private static long[] checkText(
      Alphabet alphabet, List<byte[]> documents, EnhancedSuffixArray array) {
    LongStream.Builder all = LongStream.builder();
    long position = 0;
    for (int document = 0; document < documents.size(); document++) {
      byte[] text = documents.get(document);
      assertEquals(position, array.start(document));
      assertArrayEquals(text, array.text(position, text.length / alphabet.width()));
      for (long symbol :
          LongStream.concat(symbols(alphabet, text), LongStream.of(SuffixArray.END)).toArray()) {
        assertEquals(document, array.document(position));
        assertEquals(symbol, array.symbol(position++));
        all.add(symbol);
      }
    }
    assertEquals(documents.size(), array.documents());
    assertEquals(position, array.rows());
    assertEquals(position, array.start(documents.size()));
    return all.build().toArray();
  }

  private static LongStream symbols(Alphabet alphabet, byte[] text) {
    return IntStream.range(0, text.length / alphabet.width())
        .mapToLong(i -> alphabet.symbol(text, i));
  }

  private static byte[] spell(Alphabet alphabet, int[] ids, byte[] text) {
    if (alphabet != Alphabet.TOKENS) {
      return text;
    }
    ByteBuffer tokens = ByteBuffer.allocate(Integer.BYTES * text.length);
    for (byte symbol : text) {
      tokens.putInt(ids[symbol & 255]);
    }
    return tokens.array();
  }

  /** Adds what it holds to the test's totals. */
  private final class Counted implements Arena {
    private final Arena arena = Arena.ofConfined();
    private long bytes;

    @Override
    public MemorySegment allocate(long size, long alignment) {
      bytes += size;
      held += size;
      peak = Math.max(peak, held);
      return arena.allocate(size, alignment);
    }

    @Override
    public MemorySegment.Scope scope() {
      return arena.scope();
    }

    @Override
    public void close() {
      held -= bytes;
      arena.close();
    }
  }
}
