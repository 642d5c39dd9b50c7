package dev.suffixd.succinct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.function.LongUnaryOperator;
import org.junit.jupiter.api.Test;

/** What the variants of range minima store. */
class MinimaSpaceTest {
  private static final int LENGTH = 1 << 18;

  private final Arena arena = Arena.ofAuto();

  @Test
  void theSuccinctOneKeepsToSevenEighthsOfAByteUpToTwoToThe32() {
    for (long length = 1 << 10; length <= 1L << 32; length *= 2) {
      assertThat(RangeMinima.bytes(length, false)).isLessThanOrEqualTo(length * 7 / 8);
    }
  }

  @Test
  void theEngineeredOneKeepsToAQuarterOfAByte() {
    for (long length = 1 << 10; length <= LENGTH; length *= 2) {
      assertThat(EngineeredMinima.build(length, i -> i, arena, _ -> {}).segment().byteSize())
          .isLessThanOrEqualTo(length / 4);
    }
  }

  @Test
  void blocksOfOneShapeCostTheCompressedOneNothing() {
    assertEquals(11, bitsSavedForABlock(i -> i), 0.1);
  }

  @Test
  void theCommonestShapeGetsTheEmptyCodeword() {
    // Every 32nd block has the other shape, and 1 bit; so D takes 1 bit a block, and D' 11 in 32.
    double saved = 11 - 1 / 32.0 - 1 - 11 / 32.0;
    assertEquals(saved, bitsSavedForABlock(i -> i % 256 < 8 ? i : -i), 0.1);
    assertEquals(saved, bitsSavedForABlock(i -> i % 256 < 8 ? -i : i), 0.1);
  }

  @Test
  void oneVariantsBytesAreRefusedByAnother() {
    MemorySegment engineered = EngineeredMinima.build(999, i -> i, arena, _ -> {}).segment();
    MemorySegment compressed = CompressedMinima.build(999, i -> i, arena, _ -> {}).segment();
    Stored.assertRefusesOthers(
        engineered, EngineeredMinima.class, bytes -> EngineeredMinima.open(bytes, i -> i));
    Stored.assertRefusesOthers(
        compressed, CompressedMinima.class, bytes -> CompressedMinima.open(bytes, i -> i));
    assertThrows(IllegalArgumentException.class, () -> EngineeredMinima.open(compressed, i -> i));
    assertThrows(IllegalArgumentException.class, () -> CompressedMinima.open(engineered, i -> i));
  }

  private double bitsSavedForABlock(LongUnaryOperator values) {
    long bytes = CompressedMinima.build(LENGTH, values, arena, _ -> {}).segment().byteSize();
    return (RangeMinima.bytes(LENGTH, false) - bytes) * 8.0 / (LENGTH / 8);
  }
}
