package dev.suffixd.bench.peers;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The plain way to range minima: the place of the minimum of every range of 2^k values. */
public final class SparseTable {
  private final int[] values;
  private final int[][] places;

  public SparseTable(int[] values) {
    this.values = values;
    this.places = new int[log(values.length) + 1][];
    places[0] = IntStream.range(0, values.length).toArray();
    for (int level = 1; level < places.length; level++) {
      places[level] = join(values, places[level - 1], 1 << (level - 1));
    }
  }

  /** Returns for each entry the lesser of it and the entry {@code distance} later. */
  static int[] join(int[] values, int[] places, int distance) {
    int[] joined = new int[places.length - distance];
    for (int i = 0; i < joined.length; i++) {
      joined[i] = lesser(values, places[i], places[i + distance]);
    }
    return joined;
  }

  /** Returns the position with the lower value, or the first if the values are equal. */
  static int lesser(int[] values, int a, int b) {
    return values[a] == values[b] ? Math.min(a, b) : values[a] < values[b] ? a : b;
  }

  static int log(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }

  public int leftmost(int from, int to) {
    int level = log(to - from);
    return lesser(values, places[level][from], places[level][to - (1 << level)]);
  }

  public long bytes() {
    return Arrays.stream(places).mapToLong(level -> level.length).sum() * Integer.BYTES;
  }
}
