package dev.suffixd.shard;

/** For each row, how many symbols its suffix shares with the one before; 0 for the first. */
public interface LcpArray {
  /** Returns one value. */
  int get(int row);

  /** Returns the values of the rows from {@code firstRow} on, given the position of each. */
  int[] get(int firstRow, int[] positions);
}
