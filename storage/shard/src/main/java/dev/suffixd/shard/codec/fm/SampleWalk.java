package dev.suffixd.shard.codec.fm;

import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.SparseBits;
import dev.suffixd.succinct.Wavelet;

/** Finds the positions of many rows in step, each by LF to a sample or a start (Ocker 2.7.4). */
final class SampleWalk {
  private static final int LANES = 2048;

  private final Wavelet.Batch batch;
  private final SparseBits marks;
  private final PackedArray positions;
  private final PackedArray starts;
  private final int positionStep;
  private final int[] rows;
  private final int[] targets;
  private final int[] found;

  /** The walks that reached a mark: which sample, for which target. */
  private final int[] samples;

  private final int[] sampled;
  private int arrived;

  SampleWalk(
      Wavelet bwt,
      SparseBits marks,
      PackedArray positions,
      PackedArray starts,
      int positionStep,
      int count) {
    this.positionStep = positionStep;
    int lanes = Math.min(LANES, count);
    this.batch = bwt.batch(lanes);
    this.marks = marks;
    this.positions = positions;
    this.starts = starts;
    this.rows = new int[lanes];
    this.targets = new int[lanes];
    this.found = new int[lanes];
    this.samples = new int[lanes];
    this.sampled = new int[lanes];
  }

  /** Replaces each of the first {@code count} rows by its position. */
  void run(int[] values, int count) {
    for (int first = 0; first < count; first += LANES) {
      int active = Math.min(LANES, count - first);
      for (int i = 0; i < active; i++) {
        rows[i] = values[first + i];
        targets[i] = first + i;
      }
      arrived = 0;
      for (int steps = 0; active > 0; steps++) {
        if (steps == positionStep) {
          throw new IndexOutOfBoundsException("a row is further from its sample than any can be");
        }
        active = stepBack(values, retireMarked(values, active, steps), steps);
      }
      // Reads the samples last and in a separate loop, so that their cache misses overlap too.
      for (int i = 0; i < arrived; i++) {
        values[sampled[i]] += (int) positions.get(samples[i]) * positionStep;
      }
    }
  }

  private int retireMarked(int[] values, int count, int steps) {
    marks.indexesOf(rows, count, found);
    int active = 0;
    for (int i = 0; i < count; i++) {
      if (found[i] >= 0) {
        values[targets[i]] = steps;
        samples[arrived] = found[i];
        sampled[arrived++] = targets[i];
      } else {
        rows[active] = rows[i];
        targets[active++] = targets[i];
      }
    }
    return active;
  }

  private int stepBack(int[] values, int count, int steps) {
    batch.symbolsAndPlaces(rows, found, count);
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      least = Math.min(least, found[i]);
    }
    return least == FmFormat.TERMINATOR ? retireStarts(values, count, steps) : count;
  }

  private int retireStarts(int[] values, int count, int steps) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      if (found[i] == FmFormat.TERMINATOR) {
        values[targets[i]] = (int) starts.get(rows[i]) + steps;
      } else {
        rows[active] = rows[i];
        targets[active++] = targets[i];
      }
    }
    return active;
  }
}
