package dev.suffixd.bench.peers;

import static dev.suffixd.bench.peers.SparseTable.lesser;
import static dev.suffixd.bench.peers.SparseTable.log;

import dev.suffixd.bench.harness.Box;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A {@link SparseTable} of a square stored row by row: every rectangle of 2^j × 2^k cells. */
public final class MatrixSparseTable {
  private final int[] values;
  private final int side;
  private final int[][][] places;

  public MatrixSparseTable(int[] values, int side) {
    this.values = values;
    this.side = side;
    this.places = new int[log(side) + 1][log(side) + 1][];
    for (int high = 0; high < places.length; high++) {
      places[high][0] =
          high == 0
              ? IntStream.range(0, values.length).toArray()
              : SparseTable.join(values, places[high - 1][0], side << (high - 1));
      for (int wide = 1; wide < places.length; wide++) {
        places[high][wide] = SparseTable.join(values, places[high][wide - 1], 1 << (wide - 1));
      }
    }
  }

  public int first(Box box) {
    int high = log(box.height());
    int wide = log(box.width());
    int[] table = places[high][wide];
    int upper = box.top() * side + box.left();
    int lower = upper + (box.height() - (1 << high)) * side;
    int across = box.width() - (1 << wide);
    return lesser(
        values,
        lesser(values, table[upper], table[upper + across]),
        lesser(values, table[lower], table[lower + across]));
  }

  public long bytes() {
    return Arrays.stream(places).flatMap(Arrays::stream).mapToLong(table -> table.length).sum()
        * Integer.BYTES;
  }
}
