package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CompressedBitsTest {
  @Seeded(60)
  void rankAndSelectAgreeWithCounting(long seed) {
    check(Shapes.bits(new SplittableRandom(seed), Shapes.length(seed)));
  }

  @Test
  void lengthsAroundBlocksRecordsAndGroupsAreNoDifferent() {
    for (int length : new int[] {62, 126, 1008, 2015, 2016, 2017, 2016 * 1024 + 5000}) {
      check(Shapes.bits(new SplittableRandom(length), length));
    }
  }

  @Seeded(5)
  void blocksOfEveryClassComeBackFromNumbersOfTheirWidth(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    for (int ones = 0; ones <= BlockCode.BITS; ones++) {
      for (int i = 0; i < 200; i++) {
        long block = i == 0 ? Bits.below(ones) : i == 1 ? Bits.below(ones) << (63 - ones) : 0;
        while (Long.bitCount(block) < ones) {
          block |= 1L << random.nextInt(BlockCode.BITS);
        }
        long number = BlockCode.encode(block);
        assertEquals(0, number >>> BlockCode.width(ones));
        assertEquals(block, BlockCode.decode(ones, number));
        for (int index = 0; index < BlockCode.BITS; index++) {
          long expected = Long.bitCount(block & Bits.below(index)) << 1 | block >>> index & 1;
          assertEquals(expected, BlockCode.bitAndRank(ones, number, index));
        }
      }
    }
  }

  @Test
  void sizeIsNearTheEntropy() {
    SplittableRandom random = new SplittableRandom(1);
    boolean[] bits = new boolean[800_000];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = random.nextInt(20) == 0;
    }
    long entropyBytes = 28_640;
    assertThat(compress(bits).segment().byteSize()).isBetween(entropyBytes, entropyBytes + 12_000);
  }

  private static void check(boolean[] plain) {
    CompressedBits bits = compress(plain);
    long[] seen = new long[2];
    for (int i = 0; i < plain.length; i++) {
      int bit = plain[i] ? 1 : 0;
      assertEquals(seen[1] << 1 | bit, bits.bitAndRank(i));
      assertEquals(i, bits.select(seen[bit]++, bit));
    }
    assertEquals(seen[1], bits.rank(plain.length));
    assertThrows(IndexOutOfBoundsException.class, () -> bits.select(seen[0], 0));
  }

  private static CompressedBits compress(boolean[] bits) {
    RawBits raw = RawBits.allocate(bits.length, Arena.ofAuto());
    for (int i = 0; i < bits.length; i++) {
      raw.putBit(i, bits[i] ? 1 : 0);
    }
    return new CompressedBits(Shapes.stored(CompressedBits.write(raw, 0, Arena.ofAuto())));
  }
}
