package dev.suffixd.succinct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class BitSequencesTest {
  private final Arena arena = Arena.ofAuto();

  @Seeded(150)
  void rankAndSelectAgreeWithCounting(long seed) {
    boolean[] bits = Shapes.bits(new SplittableRandom(seed), Shapes.length(seed));
    RankedBits.Builder builder = RankedBits.builder(bits.length, arena);
    IntStream.range(0, bits.length).filter(i -> bits[i]).forEach(builder::flip);
    RankedBits ranked = RankedBits.open(Shapes.stored(builder.build().segment()));
    RankedBits.Builder copy = ranked.toBuilder(arena);
    copy.flipAll();

    check(bits, false, ranked);
    check(bits, true, copy.build());
  }

  private static void check(boolean[] bits, boolean inverted, RankedBits ranked) {
    int ones = 0;
    for (int i = 0; i < bits.length; i++) {
      assertEquals(bits[i] != inverted, ranked.get(i));
      assertEquals(ones, ranked.rank(i));
      assertEquals(i, ranked.get(i) ? ranked.select(ones++) : ranked.selectZero(i - ones));
    }
    assertEquals(ones, ranked.rank(bits.length));
    assertEquals(ones, ranked.ones());
    long[] batch = LongStream.range(0, ones).toArray();
    ranked.select(batch, ones);
    assertArrayEquals(LongStream.range(0, bits.length).filter(ranked::get).toArray(), batch);
    assertThrows(IndexOutOfBoundsException.class, () -> ranked.select(ranked.ones()));
  }

  @Seeded(150)
  void sparseBitsNumberTheirMembersAndDenyTheRest(long seed) {
    boolean[] bits = Shapes.bits(new SplittableRandom(seed), Shapes.length(seed));
    int[] members = IntStream.range(0, bits.length).filter(i -> bits[i]).toArray();
    SparseBits.Builder builder = SparseBits.builder(bits.length, members.length, arena);
    IntStream.of(members).forEach(builder::add);
    SparseBits set = SparseBits.open(Shapes.stored(builder.build().segment()));

    int[] found = new int[bits.length];
    set.indexesOf(IntStream.range(0, bits.length).toArray(), bits.length, found);
    int seen = 0;
    for (int i = 0; i < bits.length; i++) {
      assertEquals(bits[i] ? seen++ : -1, found[i]);
    }
  }

  @Test
  void sparseBitsRefusePositionsOutOfOrder() {
    SparseBits.Builder builder = SparseBits.builder(10, 2, arena);
    builder.add(5);
    assertThrows(IllegalArgumentException.class, () -> builder.add(5));
    assertThrows(IllegalStateException.class, builder::build);
  }
}
