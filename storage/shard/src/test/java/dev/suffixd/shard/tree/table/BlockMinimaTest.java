package dev.suffixd.shard.tree.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

class BlockMinimaTest {
  private static final int[] LENGTHS = {2, 16, 32, 256, 272, 4096};

  @Seeded(72)
  void queriesAgreeWithScanning(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = LENGTHS[(int) (seed / 3 % LENGTHS.length)] + (int) (seed % 3) - 1;
    int[] values = random.ints(length, 0, 1 << 4 * (int) (seed / 18 % 4)).toArray();
    Ints stored =
        BlockMinima.build(new Ints(MemorySegment.ofArray(values)), Arena.ofAuto(), Monitor.NONE);
    LcpArray lcp =
        new LcpArray() {
          @Override
          public int get(int row) {
            return values[row];
          }

          @Override
          public int[] get(int firstRow, int[] positions) {
            return Arrays.copyOfRange(values, firstRow, firstRow + positions.length);
          }
        };
    BlockMinima minima = new BlockMinima(stored, lcp, length);
    for (int round = 0; round < 300; round++) {
      int from = round == 0 ? 0 : random.nextInt(length);
      int to = round < 9 ? length : random.nextInt(from, length) + 1;
      int least = Arrays.stream(values, from, to).min().orElseThrow();
      int bound = least + random.nextInt(2);
      assertEquals(least, minima.minimum(from, to));
      assertEquals(
          IntStream.range(from, length).filter(i -> values[i] < bound).min().orElse(length),
          minima.nextBelow(from, bound));
      assertEquals(
          IntStream.range(0, to).filter(i -> values[i] < bound).max().orElse(-1),
          minima.previousBelow(to, bound));
    }
    assertEquals(length, minima.nextBelow(length, 1));
  }
}
