package dev.suffixd.shard.lcp;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.LoopProgress;
import dev.suffixd.succinct.RankedBits;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;

/**
 * LCP values in text order (Sadakane; Ocker 2.8). A value plus its position never falls, so the
 * steps are written in unary. A read is one select, after the row's position is found.
 *
 * <p>Space: 2n bits, and 2.35n with their index. Format: {@link RankedBits} with a one at twice
 * each position plus its value.
 */
record CompactLcp(RankedBits bits, SuffixArray array) implements LcpArray {
  private static final int BLOCK = 2048;

  static MemorySegment encode(Ints byPosition, Arena arena, Monitor monitor) {
    int length = byPosition.length();
    RankedBits.Builder bits = RankedBits.builder(2L * length, arena);
    long[] ones = new long[Math.min(BLOCK, length)];
    for (int from = 0, count; from < length; from += count) {
      count = Math.min(BLOCK, length - from);
      placeOnes(byPosition, from, count, ones);
      bits.set(ones, count);
      LoopProgress.at(from + count - 1, monitor);
    }
    return bits.build().segment();
  }

  private static void placeOnes(Ints byPosition, int from, int count, long[] ones) {
    for (int i = 0; i < count; i++) {
      ones[i] = 2L * (from + i) + byPosition.get(from + i);
    }
  }

  @Override
  public int get(int row) {
    int position = array.position(row);
    return value(position, bits.select(position));
  }

  @Override
  public void values(int[] rows, int count) {
    array.positions(rows, count);
    replaceByValues(rows, count);
  }

  @Override
  public int[] get(int firstRow, int[] positions) {
    int[] values = positions.clone();
    replaceByValues(values, values.length);
    return values;
  }

  private void replaceByValues(int[] positions, int count) {
    long[] ones = new long[count];
    Arrays.setAll(ones, i -> positions[i]);
    bits.select(ones, count);
    for (int i = 0; i < count; i++) {
      positions[i] = value(positions[i], ones[i]);
    }
  }

  private int value(int position, long one) {
    return (int) Objects.checkIndex(one - 2L * position, bits.ones());
  }
}
