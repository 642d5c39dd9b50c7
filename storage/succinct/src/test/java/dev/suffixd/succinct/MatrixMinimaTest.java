package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.suffixd.succinct.MatrixMinima.Cell;
import dev.suffixd.testing.Seeded;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.IntBinaryOperator;
import java.util.function.LongConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixMinimaTest {
  /** The sides of each grid's blocks and superblocks, and where a table gains a level. */
  private static final int[] EDGES = {1, 4, 8, 16, 32, 48, 64, 256, 272, 512, 1024, 1296};

  private final Arena arena = Arena.ofAuto();
  private int reads;

  /** A seed is one side around a boundary, which is tried down and across. */
  @Seeded(36)
  void agreesWithScanningAroundEveryBoundary(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int side = EDGES[(int) (seed / 3 % EDGES.length)] + (int) (seed % 3) - 1;
    for (int turn = 0; turn < 2; turn++) {
      int other = 1 + random.nextInt(side > 100 ? 36 : 70);
      int rows = turn == 0 ? side : other;
      int columns = turn == 0 ? other : side;
      IntBinaryOperator values = draw(rows, columns, random.nextInt(Shapes.VALUE_SHAPES), random);
      MatrixMinima minima = build(rows, columns, values);
      assertEquals(List.of(rows, columns), List.of(minima.rows(), minima.columns()));
      assertAgrees(minima, values, random);
    }
  }

  @Seeded(Shapes.VALUE_SHAPES)
  void agreesWithScanningOnEveryRectangle(long seed) {
    IntBinaryOperator values =
        draw(19, 21, (int) (seed % Shapes.VALUE_SHAPES), new SplittableRandom(seed));
    MatrixMinima minima = build(19, 21, values);
    for (int top = 0; top < 19; top++) {
      for (int bottom = top + 1; bottom <= 19; bottom++) {
        for (int left = 0; left < 21; left++) {
          for (int right = left + 1; right <= 21; right++) {
            assertEquals(
                scan(values, top, bottom, left, right), minima.minimum(top, bottom, left, right));
          }
        }
      }
    }
  }

  @Test
  void aLargeMatrixIsReadBackFromAMappedFile(@TempDir Path folder) throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    int[] cells = random.ints(300 * 530, 0, 100_000).toArray();
    IntBinaryOperator values = counted(cells, 530);
    MemorySegment built = build(300, 530, values).segment();
    assertEquals(17, (double) built.byteSize() / cells.length, 1);
    try (Arena mapping = Arena.ofConfined()) {
      MatrixMinima minima = MatrixMinima.open(Stored.mapped(built, folder, mapping), values);
      assertEquals(-1, minima.segment().mismatch(built));
      for (int i = 0; i < 10; i++) {
        assertAgrees(minima, values, random);
      }
    }
  }

  @Test
  void refusesBadRectanglesSizesAndBytes() {
    MatrixMinima minima = build(3, 5, (_, _) -> 0);
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> minima.minimum(0, 4, 0, 4))
        .withMessageContainingAll("[0, 4)", "3 rows");
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> minima.minimum(0, 3, 2, 2))
        .withMessageContainingAll("[2, 2)", "5 columns");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> build(1, -1, (_, _) -> 0))
        .withMessageContaining("number of columns");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> build(1 << 30, 1 << 30, (_, _) -> 0))
        .withMessageContaining("number of cells");
    Stored.assertRefusesOthers(
        minima.segment(), MatrixMinima.class, bytes -> MatrixMinima.open(bytes, (_, _) -> 0));
  }

  @Test
  void damagedBytesNeverGiveACellOutsideTheRectangle() {
    SplittableRandom random = new SplittableRandom(2);
    IntBinaryOperator values = draw(40, 40, 2, random);
    Stored.assertSurvivesDamage(
        build(40, 40, values).segment(),
        random,
        damaged -> {
          MatrixMinima minima = MatrixMinima.open(damaged, values);
          for (int i = 0; i < 20; i++) {
            Cell cell = minima.minimum(i, 2 * i + 1, i, 2 * i + 2);
            assertThat(cell.row()).isBetween(i, 2 * i);
            assertThat(cell.column()).isBetween(i, 2 * i + 1);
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
        CancellationException.class, () -> MatrixMinima.build(300, 300, (_, _) -> 0, arena, stop));
  }

  private void assertAgrees(
      MatrixMinima minima, IntBinaryOperator values, SplittableRandom random) {
    int rows = minima.rows();
    int columns = minima.columns();
    for (int round = 0; round < 400 && rows * columns > 0; round++) {
      int top = round == 0 ? 0 : random.nextInt(rows);
      int left = round == 0 ? 0 : random.nextInt(columns);
      int bottom = round < 9 ? rows : Shapes.end(top, rows, random);
      int right = round < 9 ? columns : Shapes.end(left, columns, random);
      Cell expected = scan(values, top, bottom, left, right);
      reads = 0;
      assertEquals(expected, minima.minimum(top, bottom, left, right));
      assertTrue(reads <= 2 * 60, "too many reads");
    }
  }

  private static Cell scan(IntBinaryOperator values, int top, int bottom, int left, int right) {
    Cell best = new Cell(top, left);
    int least = values.applyAsInt(top, left);
    for (int row = top; row < bottom; row++) {
      for (int column = left; column < right; column++) {
        if (values.applyAsInt(row, column) < least) {
          least = values.applyAsInt(row, column);
          best = new Cell(row, column);
        }
      }
    }
    return best;
  }

  private MatrixMinima build(int rows, int columns, IntBinaryOperator values) {
    return MatrixMinima.build(rows, columns, values, arena, _ -> {});
  }

  private IntBinaryOperator draw(int rows, int columns, int shape, SplittableRandom random) {
    return counted(Shapes.values(rows * columns, shape, random), columns);
  }

  private IntBinaryOperator counted(int[] cells, int columns) {
    return (row, column) -> {
      reads++;
      return cells[row * columns + Objects.checkIndex(column, columns)];
    };
  }
}
