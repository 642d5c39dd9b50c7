package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(WaveletTest.Kind.class)
class WaveletTest {
  enum Kind {
    TREE,
    BASES,
    COMPRESSED_TREE,
    MATRIX,
    COMPRESSED_MATRIX
  }

  @Parameter Kind kind;
  private static final int[] ALPHABETS = {1, 2, 3, 4, 5, 6, 7, 8, 17, 257, 4096};

  @Seeded(30)
  void everySymbolHasThePlaceThatAStableSortGivesIt(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = ALPHABETS[random.nextInt(ALPHABETS.length)];
    int[] text = draw(random, alphabet, Shapes.length(seed));
    Wavelet tree = build(text, alphabet);

    int[] places = IntStream.range(0, text.length).toArray();
    int[] symbols = new int[text.length];
    tree.batch(text.length).symbolsAndPlaces(places, symbols, text.length);

    assertArrayEquals(text, symbols);
    assertArrayEquals(placesByCounting(text, alphabet), places);
    for (int i = 0; i < text.length; i++) {
      if (i < 2000 || i % 17 == 0 || i > text.length - 200) {
        assertEquals((long) text[i] << 32 | places[i], tree.symbolAndPlace(i));
        assertEquals(text[i], tree.symbolOf(places[i]));
        assertEquals(i, tree.positionOf(places[i]));
      }
    }
    int count = Math.min(3000, text.length);
    tree.positionsOf(places, count);
    assertArrayEquals(IntStream.range(0, count).toArray(), Arrays.copyOf(places, count));
  }

  @Seeded(30)
  void chainsOfUnequalLengthsFollowAStableSortsPlaces(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = ALPHABETS[random.nextInt(ALPHABETS.length)];
    int[] text = draw(random, alphabet, 1 + Shapes.length(seed));
    int[] places = placesByCounting(text, alphabet);
    int count = random.nextInt(20);
    int[] positions = random.ints(count, 0, text.length).toArray();
    int[] starts = new int[count + 1];
    LongStream.Builder expected = LongStream.builder();
    for (int i = 0; i < count; i++) {
      starts[i + 1] = starts[i] + random.nextInt(1, 100);
      for (int step = starts[i], at = positions[i]; step < starts[i + 1]; step++, at = places[at]) {
        expected.add((long) text[at] << 32 | places[at]);
      }
    }

    long[] steps = new long[starts[count]];
    build(text, alphabet).batch(count).chains(positions, starts, count, steps);

    assertArrayEquals(expected.build().toArray(), steps);
  }

  @Seeded(20)
  void aSplitRangeHasEachValueAtItsPlace(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = ALPHABETS[random.nextInt(ALPHABETS.length)];
    int[] text = draw(random, alphabet, 1 + Shapes.length(seed));
    if (build(text, alphabet) instanceof RangeSplitter.Source source) {
      int[] places = placesByCounting(text, alphabet);
      int first = random.nextInt(text.length);
      int[] values = IntStream.range(first, random.nextInt(first, text.length) + 1).toArray();
      BitSet seen = new BitSet();
      RangeSplitter.Runs check =
          (symbol, place, at, count) -> {
            for (int i = 0; i < count; i++) {
              assertEquals(text[values[at + i]], symbol);
              assertEquals(places[values[at + i]], place + i);
              seen.flip(values[at + i]);
            }
          };
      source.splitter(values, check).split(first, 0, values.length);
      assertEquals(values.length, seen.cardinality());
    }
  }

  private static int[] placesByCounting(int[] text, int alphabet) {
    int[] next = new int[alphabet];
    Arrays.stream(text).filter(s -> s + 1 < alphabet).forEach(s -> next[s + 1]++);
    Arrays.parallelPrefix(next, Integer::sum);
    return Arrays.stream(text).map(symbol -> next[symbol]++).toArray();
  }

  @Seeded(30)
  void placesOfAnySymbolAgreeWithCountingAloneAndInBatches(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = ALPHABETS[random.nextInt(ALPHABETS.length)];
    int[] text = draw(random, alphabet, Shapes.length(seed));
    Wavelet tree = build(text, alphabet);
    int[] symbols = draw(random, alphabet, 40);
    int[] from = random.ints(40, 0, text.length + 1).toArray();
    int[] to = random.ints(40, 0, text.length + 1).toArray();
    from[0] = 0;
    to[0] = text.length;
    int[] lows = from.clone();
    int[] highs = to.clone();

    tree.batch(40).places(symbols, lows, highs, 40);

    for (int i = 0; i < 40; i++) {
      assertEquals(place(text, symbols[i], from[i]), lows[i]);
      assertEquals(place(text, symbols[i], to[i]), highs[i]);
      assertEquals((long) lows[i] << 32 | highs[i], tree.places(symbols[i], from[i], to[i]));
    }
  }

  @Test
  void skewedSymbolsTakeLessRoomThanEvenOnesExceptInThePlainMatrix() {
    SplittableRandom random = new SplittableRandom(1);
    int[] even = random.ints(300_000, 0, 256).toArray();
    int[] skewed = Arrays.stream(even).map(s -> random.nextInt(50) == 0 ? s : s % 3).toArray();

    long evenBytes = build(even, 256).segment().byteSize();
    long skewedBytes = build(skewed, 256).segment().byteSize();
    switch (kind) {
      case TREE -> {
        assertThat(evenBytes).isBetween(400_000L, 435_000L);
        assertThat(skewedBytes).isBetween(100_000L, 140_000L);
      }
      case BASES -> assertThat(skewedBytes).isBetween(100_000L, 125_000L);
      case MATRIX -> assertThat(skewedBytes).isEqualTo(evenBytes).isLessThan(360_000);
      case COMPRESSED_TREE, COMPRESSED_MATRIX -> {
        assertThat(evenBytes).isBetween(300_000L, 365_000L);
        assertThat(skewedBytes).isLessThan(kind == Kind.COMPRESSED_TREE ? 100_000 : 110_000);
      }
    }
  }

  @Test
  void blocksWithSymbolsOfTheirOwnGetShallowTrees() {
    int[] text = IntStream.range(0, 600_000).map(i -> (i >>> 17) * 50 + i % 2).toArray();
    for (int i = 0; i < 250; i++) {
      text[2400 * i] = i;
    }
    Wavelet tree = build(text, 250);

    int[] symbols = {0, 51, 51, 100, 249, 7};
    int[] from = {131_071, 0, 262_143, 131_072, 5, 400_000};
    int[] to = {131_072, 600_000, 400_000, 200_000, 599_999, 400_001};
    int[] lows = from.clone();
    int[] highs = to.clone();
    tree.batch(symbols.length).places(symbols, lows, highs, symbols.length);
    for (int i = 0; i < symbols.length; i++) {
      assertEquals(place(text, symbols[i], from[i]), lows[i]);
      assertEquals(place(text, symbols[i], to[i]), highs[i]);
    }
    int[] places = IntStream.range(0, text.length).filter(place -> place % 97 == 0).toArray();
    int[] positions = places.clone();
    tree.positionsOf(positions, positions.length);
    for (int i = 0; i < places.length; i++) {
      assertEquals((long) text[positions[i]] << 32 | places[i], tree.symbolAndPlace(positions[i]));
    }
    if (kind == Kind.TREE) {
      // One tree for all ten frequent symbols would take over 1.7 levels, or 340,000 bytes.
      assertThat(tree.segment().byteSize()).isLessThan(240_000);
    }
  }

  @Test
  void symbolsMustMatchTheirFrequencies() {
    Wavelet.Builder builder = builder(new int[] {1, 0});
    assertThrows(IllegalStateException.class, builder::build);
    if (kind == Kind.TREE || kind == Kind.COMPRESSED_TREE) {
      Wavelet.Builder wrong = builder(new int[] {1, 0});
      wrong.add(new int[] {1}, 1);
      assertThrows(IllegalArgumentException.class, wrong::build);
    }
  }

  private static int place(int[] text, int symbol, int position) {
    int place = 0;
    for (int i = 0; i < text.length; i++) {
      place += text[i] < symbol || (text[i] == symbol && i < position) ? 1 : 0;
    }
    return place;
  }

  private static int[] draw(SplittableRandom random, int alphabet, int length) {
    double skew = 1 + random.nextInt(3) * 10;
    boolean likeDna = random.nextInt(3) == 0;
    return random
        .doubles(length)
        .mapToInt(x -> (int) (Math.pow(x, skew) * alphabet))
        .map(symbol ->
            likeDna && random.nextInt(300) > 0
                ? (alphabet / 3 + random.nextInt(4)) % alphabet
                : symbol)
        .toArray();
  }

  private Wavelet.Builder builder(int[] frequencies) {
    Arena arena = Arena.ofAuto();
    return switch (kind) {
      case TREE, COMPRESSED_TREE -> WaveletTree.builder(frequencies, kind != Kind.TREE, arena);
      case BASES ->
          BaseVector.builder(Arrays.copyOf(frequencies, Math.max(4, frequencies.length)), arena);
      case MATRIX, COMPRESSED_MATRIX ->
          WaveletMatrix.builder(
              frequencies.length, symbol -> frequencies[symbol], kind != Kind.MATRIX, arena);
    };
  }

  private Wavelet build(int[] text, int alphabet) {
    int[] frequencies = new int[alphabet];
    Arrays.stream(text).forEach(symbol -> frequencies[symbol]++);
    Wavelet.Builder builder = builder(frequencies);
    builder.add(text, text.length / 3);
    int[] rest = Arrays.copyOfRange(text, text.length / 3, text.length);
    builder.add(rest, rest.length);
    MemorySegment stored = Shapes.stored(builder.build().segment());
    return switch (kind) {
      case TREE, COMPRESSED_TREE -> WaveletTree.open(stored);
      case BASES -> BaseVector.open(stored);
      case MATRIX, COMPRESSED_MATRIX -> WaveletMatrix.open(stored);
    };
  }
}
