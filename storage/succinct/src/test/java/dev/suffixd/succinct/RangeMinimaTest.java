package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToIntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RangeMinimaTest {
  private static final int[] LENGTHS = {1, 8, 16, 24, 128, 256, 264, 512, 768, 2048, 6144, 73_728};

  private final Arena arena = Arena.ofAuto();
  private int reads;

  @Test
  void blocksHaveAsManyTypesAsThereAreTrees() {
    assertEquals(1430, BlockTypes.PLAIN.count());
    assertEquals(20_793, BlockTypes.WITH_TIES.count());
  }

  @Seeded(8)
  void aBlocksTypeTellsTheMinimaOfAllItsRanges(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int round = 0; round < 5000; round++) {
      long[] block = random.longs(8, 0, 2 + seed % 8).toArray();
      int plain = BlockTypes.PLAIN.typeOf(block.clone());
      int tied = BlockTypes.WITH_TIES.typeOf(block.clone());
      for (int first = 0; first < 8; first++) {
        for (int last = first, minima = 0, least = Integer.MAX_VALUE; last < 8; last++) {
          if (block[last] <= least) {
            minima = (block[last] < least ? 0 : minima) | 1 << last;
            least = (int) block[last];
          }
          assertEquals(minima, BlockTypes.WITH_TIES.minima(tied, first, last));
          assertEquals(minima & -minima, BlockTypes.PLAIN.minima(plain, first, last));
        }
      }
    }
  }

  @Seeded(216)
  void queriesAgreeWithScanning(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = LENGTHS[(int) (seed / 3 % LENGTHS.length)] + (int) (seed % 3) - 1;
    int[] values = Shapes.values(length, (int) (seed / 36 % 6), random);
    RangeMinima plain = build(values, false);
    RangeMinima tied = build(values, true);
    RangeMinima nested = buildNested(values);
    for (int round = 0; round < 300 && length > 0; round++) {
      int from = round == 0 ? 0 : random.nextInt(length);
      int to = round < 9 ? length : from + 1 + random.nextInt(1 + random.nextInt(length - from));
      int least = Arrays.stream(values, from, to).min().orElseThrow();
      int[] places = IntStream.range(from, to).filter(i -> values[i] == least).toArray();
      reads = 0;
      assertEquals(places[0], plain.leftmost(from, to));
      assertThat(reads).isLessThanOrEqualTo(8);
      assertEquals(places[0], tied.leftmost(from, to));
      int rank = Arrays.binarySearch(places, (int) tied.pseudoMedian(from, to));
      assertThat(16 * Math.min(rank + 1, places.length - rank))
          .isGreaterThanOrEqualTo(places.length);

      reads = 0;
      assertEquals(places[0], nested.leftmost(from, to));
      assertThat(reads).isLessThanOrEqualTo(10);
      rank = Arrays.binarySearch(places, (int) nested.pseudoMedian(from, to));
      assertThat(20 * Math.min(rank + 1, places.length - rank))
          .isGreaterThanOrEqualTo(places.length);
      int bound = random.nextBoolean() ? least : values[from];
      int next = from;
      while (next < length && values[next] >= bound) {
        next++;
      }
      int previous = to - 1;
      while (previous >= 0 && values[previous] >= bound) {
        previous--;
      }
      RangeMinima either = List.of(plain, tied, nested).get(round % 3);
      assertEquals(next, either.nextBelow(from, bound));
      assertEquals(previous, either.previousBelow(to, bound));
    }
    assertEquals(length, plain.nextBelow(0, Integer.MIN_VALUE));
    assertEquals(-1, plain.previousBelow(length, Integer.MIN_VALUE));
  }

  @Seeded(12)
  void aWindowKnowsItsTrueMedian(long seed) {
    int[] values = Shapes.values(4096, (int) (seed % 6), new SplittableRandom(seed));
    RangeMinima minima = seed < 6 ? build(values, true) : buildNested(values);
    for (int size = 8; size <= values.length; size *= 2) {
      for (int from = 0; from < values.length; from += size) {
        int least = Arrays.stream(values, from, from + size).min().orElseThrow();
        int[] places = IntStream.range(from, from + size).filter(i -> values[i] == least).toArray();
        assertEquals(places[places.length / 2], minima.pseudoMedian(from, from + size));
      }
    }
  }

  @Test
  void aHundredMillionValuesTakeTheStatedBits() {
    assertEquals(3.3, (double) RangeMinima.bytes(100_000_000, false) * 8 / 1e8, 0.1);
    assertEquals(10.2, (double) RangeMinima.bytes(100_000_000, true) * 8 / 1e8, 0.1);
  }

  @Test
  void nestedTypesTakeAThirdOfThat() {
    assertEquals(3.3, (double) buildNested(new int[4_000_000]).segment().byteSize() * 8 / 4e6, 0.1);
  }

  @Test
  void emptyRangesAndMissingMediansAreRefused() {
    RangeMinima minima = build(new int[20], false);
    assertThrows(IndexOutOfBoundsException.class, () -> minima.leftmost(3, 3));
    assertThrows(IndexOutOfBoundsException.class, () -> minima.leftmost(3, 21));
    assertThrows(IllegalStateException.class, () -> minima.pseudoMedian(0, 5));
  }

  private LongToIntFunction counted(int[] values) {
    return index -> {
      reads++;
      return values[(int) index];
    };
  }

  private RangeMinima buildNested(int[] values) {
    MemorySegment built =
        RangeMinima.buildNested(values.length, counted(values), arena, _ -> {}).segment();
    return RangeMinima.open(built.asReadOnly(), counted(values));
  }

  private RangeMinima build(int[] values, boolean medians) {
    LongToIntFunction counted = counted(values);
    MemorySegment built =
        RangeMinima.build(values.length, counted, medians, arena, _ -> {}).segment();
    assertEquals(RangeMinima.bytes(values.length, medians), built.byteSize());
    return RangeMinima.open(built.asReadOnly(), counted);
  }
}
