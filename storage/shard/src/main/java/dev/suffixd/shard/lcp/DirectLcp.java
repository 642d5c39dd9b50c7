package dev.suffixd.shard.lcp;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.succinct.DirectCodes;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** LCP values in row order, as {@link DirectCodes}. A read needs no position. */
record DirectLcp(DirectCodes codes) implements LcpArray {
  static MemorySegment encode(Ints byRow, Arena arena, Monitor monitor) {
    return DirectCodes.build(byRow.length(), byRow::get, arena, monitor::worked).segment();
  }

  @Override
  public int get(int row) {
    return codes.get(row);
  }

  @Override
  public void values(int[] rows, int count) {
    codes.get(rows, count);
  }

  @Override
  public int[] get(int firstRow, int[] positions) {
    int[] values = new int[positions.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = get(firstRow + i);
    }
    return values;
  }
}
