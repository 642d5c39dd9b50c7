package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.testing.Seeded;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What every variant of one-dimensional range minima must do. */
@ParameterizedClass
@EnumSource
class MinimaContractTest {
  /** Multiples of each variant's blocks and superblocks, and where a table gains a level. */
  private static final int[] EDGES = {
    1, 8, 16, 24, 32, 64, 128, 192, 256, 320, 384, 512, 768, 1024, 2048, 4096, 8192, 33_024
  };

  private final Arena arena = Arena.ofAuto();
  private final Variant variant;
  private int reads;

  enum Variant {
    SUCCINCT(8),
    WITH_MEDIANS(8),
    ENGINEERED(140),
    COMPRESSED(14);

    final int mostReads;

    Variant(int mostReads) {
      this.mostReads = mostReads;
    }
  }

  MinimaContractTest(Variant variant) {
    this.variant = variant;
  }

  /** A seed is a length, one less or one more, and tries every shape of array. */
  @Seeded(54)
  void agreesWithScanningAroundEveryBoundary(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int length = EDGES[(int) (seed / 3 % EDGES.length)] + (int) (seed % 3) - 1;
    for (int shape = 0; shape < Shapes.VALUE_SHAPES; shape++) {
      int[] values = Shapes.values(length, shape, random);
      Minima minima = open(Shapes.stored(build(values).segment()), values);
      assertEquals(length, minima.length());
      assertAgrees(minima, values, random);
    }
  }

  @Seeded(Shapes.VALUE_SHAPES)
  void agreesWithScanningOnEveryRange(long seed) {
    int[] values =
        Shapes.values(600, (int) (seed % Shapes.VALUE_SHAPES), new SplittableRandom(seed));
    Minima minima = build(values);
    for (int from = 0; from < values.length; from++) {
      for (int last = from, best = from; last < values.length; last++) {
        best = values[last] < values[best] ? last : best;
        assertEquals(best, minima.leftmost(from, last + 1));
      }
    }
  }

  @Test
  void isReadBackFromAMappedFile(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int[] values = random.ints(5000, -300, 300).toArray();
    MemorySegment built = build(values).segment();
    try (Arena mapping = Arena.ofConfined()) {
      Minima minima = open(Stored.mapped(built, folder, mapping), values);
      assertThat(minima.segment().isMapped()).isTrue();
      assertEquals(-1, minima.segment().mismatch(built));
      assertAgrees(minima, values, random);
    }
  }

  @Test
  void refusesBadRangesAndLengths() {
    Minima minima = build(new int[20]);
    long[][] ranges = {{3, 3}, {4, 3}, {-1, 3}, {3, 21}, {Long.MIN_VALUE, Long.MAX_VALUE}};
    for (long[] range : ranges) {
      assertThatIndexOutOfBoundsException()
          .isThrownBy(() -> minima.leftmost(range[0], range[1]))
          .withMessage(
              "[%d, %d) is not a range of one or more of the 20 values", range[0], range[1]);
    }
    for (long length : new long[] {-1, Long.MAX_VALUE}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> build(length, _ -> 0, _ -> {}))
          .withMessageEndingWith("not " + length);
    }
  }

  @Test
  void damagedBytesNeverGiveAPlaceOutsideTheRange() {
    SplittableRandom random = new SplittableRandom(2);
    int[] values = random.ints(1500, 0, 300).toArray();
    Stored.assertSurvivesDamage(
        build(values).segment(),
        random,
        damaged -> {
          Minima minima = open(damaged, values);
          for (long from = 0; from < 750; from += 37) {
            assertThat(minima.leftmost(from, 2 * from + 1)).isBetween(from, 2 * from);
          }
        });
  }

  @Test
  void aBuildStopsWhenItsListenerThrows() {
    LongConsumer stop =
        _ -> {
          throw new CancellationException();
        };
    assertThrows(CancellationException.class, () -> build(1 << 20, _ -> reads++, stop));
    assertThat(reads).isLessThan(1 << 17);
  }

  private void assertAgrees(Minima minima, int[] values, SplittableRandom random) {
    for (int round = 0; round < 60 && values.length > 0; round++) {
      int from = round == 0 ? 0 : random.nextInt(values.length);
      int to = round < 9 ? values.length : Shapes.end(from, values.length, random);
      int best = from;
      for (int i = from; i < to; i++) {
        best = values[i] < values[best] ? i : best;
      }
      reads = 0;
      assertEquals(best, minima.leftmost(from, to));
      assertTrue(reads <= variant.mostReads, "too many reads");
    }
  }

  private Minima build(int[] values) {
    return build(values.length, counted(values), _ -> {});
  }

  private Minima build(long length, LongToIntFunction values, LongConsumer worked) {
    return switch (variant) {
      case SUCCINCT -> RangeMinima.build(length, values, false, arena, worked);
      case WITH_MEDIANS -> RangeMinima.build(length, values, true, arena, worked);
      case ENGINEERED -> EngineeredMinima.build(length, widened(values), arena, worked);
      case COMPRESSED -> CompressedMinima.build(length, widened(values), arena, worked);
    };
  }

  private Minima open(MemorySegment segment, int[] values) {
    return switch (variant) {
      case SUCCINCT, WITH_MEDIANS -> RangeMinima.open(segment, counted(values));
      case ENGINEERED -> EngineeredMinima.open(segment, widened(counted(values)));
      case COMPRESSED -> CompressedMinima.open(segment, widened(counted(values)));
    };
  }

  private LongToIntFunction counted(int[] values) {
    return index -> {
      reads++;
      return values[(int) index];
    };
  }

  /** Keeps the order, and spreads the values from the least long to the greatest. */
  private static LongUnaryOperator widened(LongToIntFunction values) {
    return index -> {
      int value = values.applyAsInt(index);
      return (long) value << Integer.SIZE | (value < 0 ? 0 : 0xFFFFFFFFL);
    };
  }
}
