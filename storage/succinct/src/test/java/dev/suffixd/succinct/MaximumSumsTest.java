package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.suffixd.succinct.MaximumSums.Run;
import dev.suffixd.testing.Seeded;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaximumSumsTest {
  private static final int[] EDGES = {1, 8, 16, 64, 256, 512, 1024, 4096};

  /** The least value and the greatest: with many ties, with a drift, of one sign, and wide. */
  private static final long[][] SPANS = {
    {-1, 1}, {-3, 4}, {-4, 3}, {-5, -1}, {-2, 0}, {0, 2}, {-1L << 50, 1L << 50}
  };

  private final Arena arena = Arena.ofAuto();

  @Seeded(28)
  void agreesWithSummingEverySegment(long seed) {
    long[] values = draw(50, SPANS[(int) (seed % SPANS.length)], new SplittableRandom(seed));
    MaximumSums sums = build(values);
    for (int from = 0; from < values.length; from++) {
      Run best = new Run(from, from + 1, values[from]);
      for (int to = from + 1; to <= values.length; to++) {
        long sum = 0;
        for (int start = to - 1; start >= from; start--) {
          sum += values[start];
          best = sum > best.sum() ? new Run(start, to, sum) : best;
        }
        assertEquals(best, sums.greatest(from, to));
      }
    }
  }

  @Seeded(24)
  void agreesWithScanningAroundEveryBoundary(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = EDGES[(int) (seed / 3 % EDGES.length)] + (int) (seed % 3) - 1;
    for (long[] span : SPANS) {
      long[] values = draw(length, span, random);
      assertAgrees(build(values), values, random);
    }
  }

  @Test
  void isReadBackFromAMappedFile(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    long[] values = random.longs(1 << 16, -9, 10).toArray();
    MemorySegment built = build(values).segment();
    assertThat(8.0 * built.byteSize() / values.length).isLessThan(73 + 17);
    try (Arena mapping = Arena.ofConfined()) {
      MaximumSums sums = MaximumSums.open(Stored.mapped(built, folder, mapping));
      assertEquals(-1, sums.segment().mismatch(built));
      assertAgrees(sums, values, random);
    }
  }

  @Test
  void takesSumsUpToTheGreatestLongAndRefusesLarger() {
    long most = Long.MAX_VALUE;
    assertEquals(new Run(1, 3, most), build(-most, 1, most - 1).greatest(0, 3));
    long[][] beyond = {{most, 1}, {-most, -1}, {-1, most, 1}, {most, -most, -1}, {most, most}};
    for (long[] values : beyond) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> build(values))
          .withMessageContaining("value at " + (values.length - 1));
    }
  }

  @Test
  void refusesBadRangesLengthsAndBytes() {
    MaximumSums sums = build(1, 2, 3);
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> sums.greatest(2, 2))
        .withMessageContainingAll("[2, 2)", "3 values");
    assertThatIndexOutOfBoundsException().isThrownBy(() -> sums.greatest(0, 4));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MaximumSums.build(-1, i -> i, arena, _ -> {}))
        .withMessageEndingWith("not -1");
    Stored.assertRefusesOthers(sums.segment(), MaximumSums.class, MaximumSums::open);
  }

  @Test
  void damagedBytesNeverGiveASegmentOutsideTheRange() {
    SplittableRandom random = new SplittableRandom(2);
    Stored.assertSurvivesDamage(
        build(draw(300, SPANS[1], random)).segment(),
        random,
        damaged -> {
          MaximumSums sums = MaximumSums.open(damaged);
          for (long from = 0; from < 150; from += 7) {
            Run run = sums.greatest(from, 2 * from + 1);
            assertThat(List.of(from, run.from(), run.to() - 1, 2 * from)).isSorted();
          }
        });
  }

  @Test
  void aBuildStopsWhenItsListenerThrows() {
    LongConsumer stop =
        _ -> {
          throw new CancellationException();
        };
    assertThrows(
        CancellationException.class, () -> MaximumSums.build(1 << 17, i -> i, arena, stop));
  }

  /** Compares with Kadane's scan. */
  private static void assertAgrees(MaximumSums sums, long[] values, SplittableRandom random) {
    assertEquals(values.length, sums.length());
    for (int round = 0; round < 100 && values.length > 0; round++) {
      int from = round == 0 ? 0 : random.nextInt(values.length);
      int to = round < 9 ? values.length : Shapes.end(from, values.length, random);
      Run best = new Run(from, from + 1, values[from]);
      long sum = 0;
      for (int i = from, start = from; i < to; i++) {
        start = sum > 0 ? start : i;
        sum = Math.max(sum, 0) + values[i];
        best = sum > best.sum() ? new Run(start, i + 1, sum) : best;
      }
      assertEquals(best, sums.greatest(from, to));
    }
  }

  private MaximumSums build(long... values) {
    return MaximumSums.build(values.length, i -> values[(int) i], arena, _ -> {});
  }

  private static long[] draw(int length, long[] span, SplittableRandom random) {
    return random.longs(length, span[0], span[1] + 1).toArray();
  }
}
