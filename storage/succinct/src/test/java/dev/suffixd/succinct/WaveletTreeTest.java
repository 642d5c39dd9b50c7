package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaveletTreeTest {
  private static final int[] ALPHABETS = {1, 2, 3, 4, 5, 6, 7, 8, 17, 257, 4096};

  @Seeded(120)
  void everySymbolHasThePlaceThatAStableSortGivesIt(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = ALPHABETS[random.nextInt(ALPHABETS.length)];
    int[] text = draw(random, alphabet, Shapes.length(seed));
    WaveletTree tree = build(text, alphabet);

    int[] places = IntStream.range(0, text.length).toArray();
    int[] symbols = new int[text.length];
    tree.batch(text.length).symbolsAndPlaces(places, symbols, text.length);

    assertArrayEquals(text, symbols);
    int[] next = new int[alphabet];
    Arrays.stream(text).filter(s -> s + 1 < alphabet).forEach(s -> next[s + 1]++);
    Arrays.parallelPrefix(next, Integer::sum);
    for (int i = 0; i < text.length; i++) {
      assertEquals(next[text[i]]++, places[i]);
      assertEquals((long) text[i] << 32 | places[i], tree.symbolAndPlace(i));
      assertEquals(text[i], tree.symbolOf(places[i]));
      assertEquals(i, tree.positionOf(places[i]));
    }
  }

  @Seeded(120)
  void placesOfAnySymbolAgreeWithCountingAloneAndInBatches(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int alphabet = ALPHABETS[random.nextInt(ALPHABETS.length)];
    int[] text = draw(random, alphabet, Shapes.length(seed));
    WaveletTree tree = build(text, alphabet);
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
  void skewedSymbolsTakeLessRoomThanEvenOnes() {
    SplittableRandom random = new SplittableRandom(1);
    int[] even = random.ints(300_000, 0, 256).toArray();
    int[] skewed = Arrays.stream(even).map(s -> random.nextInt(50) == 0 ? s : s % 3).toArray();

    assertThat(build(even, 256).segment().byteSize()).isBetween(400_000L, 410_000L);
    assertThat(build(skewed, 256).segment().byteSize()).isBetween(100_000L, 115_000L);
  }

  @Test
  void symbolsMustMatchTheirFrequencies() {
    WaveletTreeBuilder builder = WaveletTree.builder(new int[] {1, 0}, Arena.ofAuto());
    assertThrows(IllegalStateException.class, builder::build);
    assertThrows(IllegalArgumentException.class, () -> builder.add(new int[] {1}, 1));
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
    return random.doubles(length).mapToInt(x -> (int) (Math.pow(x, skew) * alphabet)).toArray();
  }

  private static WaveletTree build(int[] text, int alphabet) {
    int[] frequencies = new int[alphabet];
    Arrays.stream(text).forEach(symbol -> frequencies[symbol]++);
    WaveletTreeBuilder builder = WaveletTree.builder(frequencies, Arena.ofAuto());
    builder.add(text, text.length / 3);
    int[] rest = Arrays.copyOfRange(text, text.length / 3, text.length);
    builder.add(rest, rest.length);
    return WaveletTree.open(Shapes.stored(builder.build().segment()));
  }
}
