package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.RangeSplitter;
import dev.suffixd.succinct.SparseBits;
import java.util.Arrays;

/**
 * Finds the positions of a range of rows by stepping whole ranges backward, as FMtree does (Cheng,
 * Wu and Xu, 2018). A step splits a range into one range for each symbol that precedes it, and the
 * samples in those ranges are read in order. Ranges that have become narrow are walked row by row.
 *
 * <p>FMtree gives the positions in no order. Here each row carries its index in the first range, so
 * the answer is that of {@link SampleWalk}.
 */
final class RangeWalk {
  /** The ranks at a range's ends take about as long as a step of this many rows in a batch. */
  private static final int NARROW = 32;

  /** Replaces the index of a row whose position is known. The row stays in its range. */
  private static final int DONE = -1;

  private final SparseBits marks;
  private final PackedArray positions;
  private final PackedArray starts;
  private final int positionStep;
  private final int[] out;
  private final int[] indexes;
  private final RangeSplitter splitter;

  /** The wide ranges of the next step: the first row, the place in {@link #indexes}, the size. */
  private int[] wide;

  private int wideEnd;

  /** The rows that are left for the walk, and their indexes. */
  private final int[] singleRows;

  private final int[] singleIndexes;
  private int singles;
  private int steps;

  RangeWalk(
      RangeSplitter.Source bwt,
      SparseBits marks,
      PackedArray positions,
      PackedArray starts,
      int positionStep,
      int count) {
    this.marks = marks;
    this.positions = positions;
    this.starts = starts;
    this.positionStep = positionStep;
    this.out = new int[count];
    this.indexes = new int[count];
    this.singleRows = new int[count];
    this.singleIndexes = new int[count];
    this.wide = new int[3 * (count / NARROW)];
    this.splitter = bwt.splitter(indexes, this::arrive);
    Arrays.setAll(indexes, i -> i);
  }

  /** Returns the positions of the rows from {@code first} on. */
  int[] run(int first, SuffixArray walker) {
    add(first, 0, out.length);
    int[] current = new int[wide.length];
    while (wideEnd > 0 && ++steps < positionStep) {
      int[] ranges = wide;
      int end = wideEnd;
      wide = current;
      wideEnd = 0;
      for (int i = 0; i < end; i += 3) {
        splitter.split(ranges[i], ranges[i + 1], ranges[i + 2]);
      }
      current = ranges;
    }
    walker.positions(singleRows, singles);
    for (int i = 0; i < singles; i++) {
      out[singleIndexes[i]] += singleRows[i];
    }
    return out;
  }

  private void arrive(int symbol, int row, int at, int count) {
    if (symbol != FmFormat.TERMINATOR) {
      add(row, at, count);
      return;
    }
    for (int i = 0; i < count; i++) {
      if (indexes[at + i] != DONE) {
        out[indexes[at + i]] = (int) starts.get(row + i) + steps - 1;
      }
    }
  }

  private void add(int row, int at, int count) {
    if (count < NARROW) {
      leave(row, at, count);
      return;
    }
    marks.forEach(
        row,
        row + count,
        (marked, sample) -> {
          int slot = at + marked - row;
          if (indexes[slot] != DONE) {
            out[indexes[slot]] = (int) positions.get(sample) * positionStep + steps;
            indexes[slot] = DONE;
          }
        });
    wide[wideEnd++] = row;
    wide[wideEnd++] = at;
    wide[wideEnd++] = count;
  }

  private void leave(int row, int at, int count) {
    for (int i = 0; i < count; i++) {
      int index = indexes[at + i];
      if (index != DONE) {
        out[index] = steps;
        singleRows[singles] = row + i;
        singleIndexes[singles++] = index;
      }
    }
  }
}
