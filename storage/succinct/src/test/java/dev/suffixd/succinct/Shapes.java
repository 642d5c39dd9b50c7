package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.random.RandomGenerator;

/** Lengths and bit patterns that sit on the structures' boundaries. */
final class Shapes {
  private static final int[] EDGES = {0, 64, 128, 192, 448, 1024, 4096, 49_152, 65_536, 200_000};

  private Shapes() {}

  /** Any 30 consecutive seeds give each boundary, one less and one more. */
  static int length(long seed) {
    return Math.max(0, EDGES[(int) (seed / 3 % EDGES.length)] + (int) (seed % 3) - 1);
  }

  /** Runs of very different densities, from empty to full. */
  static boolean[] bits(RandomGenerator random, int length) {
    double[] densities = {0, 0.001, 0.03, 0.5, 0.99, 1};
    boolean[] bits = new boolean[length];
    for (int i = 0; i < length; ) {
      double density = densities[random.nextInt(densities.length)];
      for (int end = Math.min(length, i + 1 + random.nextInt(2 * length)); i < end; i++) {
        bits[i] = random.nextDouble() < density;
      }
    }
    return bits;
  }

  /** A copy followed by other bytes, as when a structure is read from a file. */
  static MemorySegment stored(MemorySegment segment) {
    return Arena.ofAuto().allocate(segment.byteSize() + 99).fill((byte) -1).copyFrom(segment);
  }
}
