package dev.suffixd.succinct;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

/**
 * Runs many queries of a {@link BaseVector}, for one thread. A first pass only loads each query's
 * cache line, so that the misses overlap.
 */
final class BaseLanes implements Wavelet.Batch {
  private static final int SELECTS = 256;

  private final BaseVector bases;
  private final MemorySegment lines;

  /** The ranges that end in another block than they start in, and their ends. */
  private final int[] wide;

  private final int[] ends;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading passes.
  private int loaded;

  BaseLanes(BaseVector bases, int capacity) {
    this.bases = bases;
    this.lines = bases.quads.lines();
    this.wide = new int[capacity];
    this.ends = new int[capacity];
  }

  /** After a few steps of a search most ranges lie in one block, and take one rank. */
  @Override
  public void places(int[] symbols, int[] from, int[] to, int count) {
    int others = findWide(from, to, count);
    load(from, count);
    load(ends, others);
    placeNarrow(symbols, from, to, count);
    for (int i = 0; i < others; i++) {
      int digit = bases.digitOf[symbols[wide[i]]];
      if (digit != BaseVector.RARE) {
        to[wide[i]] = bases.place(digit, ends[i]);
      }
    }
  }

  private int findWide(int[] from, int[] to, int count) {
    int others = 0;
    for (int i = 0; i < count; i++) {
      wide[others] = i;
      ends[others] = to[i];
      others += -((from[i] ^ to[i]) >>> 6) >>> 31;
    }
    return others;
  }

  private void placeNarrow(int[] symbols, int[] from, int[] to, int count) {
    int[] digitOf = bases.digitOf;
    for (int i = 0; i < count; i++) {
      int position = from[i];
      int digit = digitOf[symbols[i]];
      long line = QuadVector.lineOf(position);
      int counts = lines.get(INT, line * Bits.LINE + (long) (digit & 3) * Integer.BYTES);
      if (((counts | digit) & QuadVector.HAS_HOLES) != 0) {
        long places = bases.places(symbols[i], position, to[i]);
        from[i] = (int) (places >>> 32);
        to[i] = (int) places;
        continue;
      }
      long offset = QuadVector.blockOffset(position, line);
      long matches = QuadVector.equal(lines.get(LONG, offset), lines.get(LONG, offset + 8), digit);
      int before = bases.beforeBlock(digit, position, line, counts);
      from[i] = before + Long.bitCount(matches & Bits.below(position));
      to[i] = before + Long.bitCount(matches & Bits.below(to[i]));
    }
  }

  @Override
  public void symbolsAndPlaces(int[] positions, int[] symbols, int count) {
    load(positions, count);
    for (int i = 0; i < count; i++) {
      long found = bases.symbolAndPlace(positions[i]);
      positions[i] = (int) found;
      symbols[i] = (int) (found >>> 32);
    }
  }

  @Override
  public void chains(int[] positions, int[] starts, int count, long[] out) {
    int[] current = Arrays.copyOf(positions, count);
    System.arraycopy(starts, 0, wide, 0, count);
    System.arraycopy(starts, 1, ends, 0, count);
    for (int active = count; active > 0; active = follow(current, out, active)) {
      load(current, active);
    }
  }

  /** Takes a step of each chain, and drops those that end. */
  private int follow(int[] current, long[] out, int count) {
    int[] steps = wide;
    int active = 0;
    for (int i = 0; i < count; i++) {
      long found = bases.symbolAndPlace(current[i]);
      int step = steps[i];
      int end = ends[i];
      out[step] = found;
      current[active] = (int) found;
      steps[active] = step + 1;
      ends[active] = end;
      active += (step + 1 - end) >>> 31;
    }
    return active;
  }

  void positionsOf(int[] places, int count) {
    for (int first = 0; first < count; first += SELECTS) {
      int end = Math.min(count, first + SELECTS);
      int sum = 0;
      for (int i = first; i < end; i++) {
        int digit = bases.digitOf[bases.symbolOf(places[i])];
        if (digit != BaseVector.RARE) {
          sum += bases.quads.touchSelect(places[i] - bases.firstPlaces[digit], digit);
        }
      }
      loaded = sum;
      for (int i = first; i < end; i++) {
        places[i] = bases.positionOf(places[i]);
      }
    }
  }

  private void load(int[] positions, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += lines.get(INT, QuadVector.lineOf(positions[i]) * Bits.LINE);
    }
    loaded = sum;
  }
}
