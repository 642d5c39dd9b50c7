package dev.suffixd.succinct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class IntegerSequencesTest {
  private final Arena arena = Arena.ofAuto();

  @Seeded(57)
  void packedArraysOfEveryWidthKeepTheLastValueSet(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long maximum = (1L << (seed % 57)) - 1;
    long[] values = new long[1 + random.nextInt(300)];
    PackedArray.Builder builder = PackedArray.builder(values.length, maximum, arena);
    for (int i = 0; i < 3 * values.length; i++) {
      int index = random.nextInt(values.length);
      values[index] = random.nextBoolean() ? maximum : random.nextLong(maximum + 1);
      builder.set(index, values[index]);
    }
    PackedArray array = PackedArray.open(Shapes.stored(builder.build().segment()));

    assertEquals(values.length, array.length());
    for (int i = 0; i < values.length; i++) {
      assertEquals(values[i], array.get(i));
    }
  }

  @Test
  void packedArraysRefuseValuesThatDoNotFit() {
    assertThrows(IllegalArgumentException.class, () -> PackedArray.builder(1, 7, arena).set(0, 8));
    assertThrows(IllegalArgumentException.class, () -> PackedArray.builder(1, 1L << 56, arena));
  }

  @Seeded(120)
  void eliasFanoAgreesWithASortedArray(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long maximum = random.nextLong(1L << random.nextInt(50));
    long cluster = 1 + random.nextLong(Math.min(maximum + 1, 5000));
    long[] values = new long[Shapes.length(seed) % 5000];
    Arrays.setAll(values, i -> random.nextLong(random.nextBoolean() ? cluster : maximum + 1));
    Arrays.sort(values);
    EliasFano.Builder builder = EliasFano.builder(values.length, maximum, arena);
    Arrays.stream(values).forEach(builder::add);
    EliasFano sequence = EliasFano.open(Shapes.stored(builder.build().segment()));

    for (int i = 0; i < values.length; i++) {
      assertEquals(values[i], sequence.get(i));
    }
    for (int i = 0; i < 300; i++) {
      long near = values.length == 0 ? 0 : values[random.nextInt(values.length)];
      long probe = i % 4 == 0 ? random.nextLong(2 * maximum + 9) : near + random.nextInt(3) - 1;
      assertEquals(Arrays.stream(values).filter(v -> v < probe).count(), sequence.rank(probe));
    }
  }

  @Test
  void eliasFanoRefusesAValueThatFalls() {
    EliasFano.Builder builder = EliasFano.builder(2, 100, arena);
    builder.add(50);
    assertThrows(IllegalArgumentException.class, () -> builder.add(49));
  }
}
