package dev.suffixd.succinct;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Lengths and bit patterns that sit on the structures' boundaries. */
final class Shapes {
  private static final int[] EDGES = {0, 64, 128, 192, 448, 1024, 4096, 49_152, 65_536, 262_144};

  static final int VALUE_SHAPES = 8;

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

  /** Values in one of {@link #VALUE_SHAPES} shapes, most of them with many ties. */
  static int[] values(int length, int shape, RandomGenerator random) {
    return IntStream.range(0, length)
        .map(i ->
            switch (shape) {
              case 0 -> Integer.MAX_VALUE;
              case 1 -> random.nextInt(3);
              case 2 -> random.nextInt();
              case 3 -> Math.abs(i - length / 2) / 5;
              case 4 -> Integer.numberOfLeadingZeros(random.nextInt() >>> 1) * -1;
              case 5 -> random.nextInt(length) < i / 8 ? 0 : 1 + random.nextInt(2);
              case 6 -> Integer.MIN_VALUE + i % 13;
              default -> random.nextInt(40) - i;
            })
        .toArray();
  }

  /** The end of a range from a start: as often within a few places as anywhere up to the length. */
  static int end(int from, int length, RandomGenerator random) {
    int most = random.nextBoolean() ? length : 1 << random.nextInt(10);
    return from + 1 + random.nextInt(Math.min(most, length - from));
  }

  /** A copy followed by other bytes, as when a structure is read from a file. */
  static MemorySegment stored(MemorySegment segment) {
    return Arena.ofAuto().allocate(segment.byteSize() + 99).fill((byte) -1).copyFrom(segment);
  }
}
