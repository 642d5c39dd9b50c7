package dev.suffixd.shard.index;

import dev.suffixd.succinct.Internal;

/** For each row, how many symbols its suffix shares with the one before; 0 for the first. */
@Internal
public interface LcpArray {
  /** Returns one value. */
  int get(int row);

  /** Replaces each of the first {@code count} rows by its value. */
  default void values(int[] rows, int count) {
    for (int i = 0; i < count; i++) {
      rows[i] = get(rows[i]);
    }
  }

  /** Returns the values of the rows from {@code firstRow} on, given the position of each. */
  int[] get(int firstRow, int[] positions);
}
