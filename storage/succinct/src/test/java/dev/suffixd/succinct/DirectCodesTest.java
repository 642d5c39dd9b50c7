package dev.suffixd.succinct;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.testing.Seeded;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DirectCodesTest {
  private static DirectCodes build(int... values) {
    DirectCodes built = DirectCodes.build(values.length, i -> values[i], Arena.ofAuto(), _ -> {});
    return DirectCodes.open(Shapes.stored(built.segment()));
  }

  @Seeded(60)
  void everyValueIsReadBack(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int narrowest = random.nextInt(32);
    int[] values = new int[Shapes.length(seed)];
    Arrays.setAll(
        values,
        _ -> {
          int width = Math.min(31, narrowest + (int) (random.nextExponential() * (seed % 5)));
          return (int) random.nextLong(1L << width);
        });
    DirectCodes codes = build(values);

    assertEquals(values.length, codes.length());
    for (int i = 0; i < values.length; i++) {
      assertEquals(values[i], codes.get(i));
    }
    int[] batch = IntStream.range(0, values.length).toArray();
    codes.get(batch, batch.length);
    assertArrayEquals(values, batch);
    assertThrows(IndexOutOfBoundsException.class, () -> codes.get(values.length));
  }

  @Test
  void aFewLargeValuesDoNotWidenTheRest() {
    int[] values = new int[100_000];
    Arrays.setAll(values, i -> i % 1000 == 0 ? Integer.MAX_VALUE : i % 8);

    assertTrue(8 * build(values).segment().byteSize() < 4.3 * values.length);
  }

  @Test
  void negativeValuesAreRefused() {
    assertThrows(IllegalArgumentException.class, () -> build(1, -1));
  }
}
