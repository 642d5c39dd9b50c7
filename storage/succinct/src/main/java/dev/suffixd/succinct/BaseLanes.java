package dev.suffixd.succinct;

import static dev.suffixd.succinct.LittleEndian.INT;
import static dev.suffixd.succinct.LittleEndian.LONG;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Runs many queries of a {@link BaseVector}, for one thread. A first pass only loads each query's
 * cache line, so that the misses overlap.
 *
 * <p>The second pass lists the queries that meet rare symbols, and leaves them for a third. With a
 * call in its loop, however seldom made, the compiler would check the segment anew at every read.
 * That takes three times as many instructions.
 */
final class BaseLanes implements Wavelet.Batch {
  private static final int SELECTS = 256;

  private final BaseVector bases;
  private final MemorySegment lines;

  /** The ranges that end in another block than they start in, their ends, and their symbols. */
  private final int[] wide;

  private final int[] ends;
  private final int[] wideSymbols;

  private final int[] left;

  @SuppressWarnings("UnusedVariable") // Keeps the compiler from dropping the loading passes.
  private int loaded;

  BaseLanes(BaseVector bases, int capacity) {
    this.bases = bases;
    this.lines = bases.quads.lines();
    this.wide = new int[capacity];
    this.ends = new int[capacity];
    this.wideSymbols = new int[capacity];
    this.left = new int[capacity];
  }

  /** After a few steps of a search most ranges lie in one block, and take one rank. */
  @Override
  public void places(int[] symbols, int[] from, int[] to, int count) {
    int others = findWide(from, to, count);
    for (int i = 0; i < others; i++) {
      ends[i] = to[wide[i]];
      wideSymbols[i] = symbols[wide[i]];
    }
    placeInBlocks(symbols, from, to, count);
    placeInBlocks(wideSymbols, ends, ends, others);
    for (int i = 0; i < others; i++) {
      to[wide[i]] = ends[i];
    }
  }

  private int findWide(int[] from, int[] to, int count) {
    int[] wide = this.wide;
    int others = 0;
    for (int i = 0; i < count; i++) {
      wide[others] = i;
      others += -((from[i] ^ to[i]) >>> 6) >>> 31;
    }
    return others;
  }

  /** The second place is right only if both lie in one block. */
  private void placeInBlocks(int[] symbols, int[] from, int[] to, int count) {
    load(from, count);
    for (int i = placeBases(symbols, from, to, count) - 1; i >= 0; i--) {
      long places = bases.places(symbols[left[i]], from[left[i]], to[left[i]]);
      from[left[i]] = (int) (places >>> 32);
      to[left[i]] = (int) places;
    }
  }

  private int placeBases(int[] symbols, int[] from, int[] to, int count) {
    MemorySegment lines = this.lines;
    int[] digitOf = bases.digitOf;
    int[] groups = bases.groups;
    int skipped = 0;
    for (int i = 0; i < count; i++) {
      int position = from[i];
      int digit = digitOf[symbols[i]];
      long line = QuadVector.lineOf(position);
      long offset = QuadVector.blockOffset(position, line);
      int counts = lines.get(INT, line * Bits.LINE + (long) (digit & 3) * Integer.BYTES);
      long matches = QuadVector.equal(lines.get(LONG, offset), lines.get(LONG, offset + 8), digit);
      if (((counts | digit) & QuadVector.HAS_HOLES) != 0) {
        left[skipped++] = i;
      } else {
        int before = BaseVector.beforeBlock(groups, digit, line, offset, counts);
        to[i] = before + Long.bitCount(matches & Bits.below(to[i]));
        from[i] = before + Long.bitCount(matches & Bits.below(position));
      }
    }
    return skipped;
  }

  @Override
  public void symbolsAndPlaces(int[] positions, int[] symbols, int count) {
    load(positions, count);
    for (int i = readBases(positions, symbols, count) - 1; i >= 0; i--) {
      long found = bases.symbolAndPlace(positions[left[i]]);
      positions[left[i]] = (int) found;
      symbols[left[i]] = (int) (found >>> 32);
    }
  }

  private int readBases(int[] positions, int[] symbols, int count) {
    MemorySegment lines = this.lines;
    int[] symbolOf = bases.symbolOf;
    int[] groups = bases.groups;
    int skipped = 0;
    for (int i = 0; i < count; i++) {
      int position = positions[i];
      long line = QuadVector.lineOf(position);
      long offset = QuadVector.blockOffset(position, line);
      long high = lines.get(LONG, offset);
      long low = lines.get(LONG, offset + 8);
      int digit = QuadVector.digit(high, low, position);
      int counts = lines.get(INT, line * Bits.LINE + (long) digit * Integer.BYTES);
      if ((counts & QuadVector.HAS_HOLES) != 0) {
        left[skipped++] = i;
      } else {
        symbols[i] = symbolOf[digit];
        positions[i] =
            BaseVector.beforeBlock(groups, digit, line, offset, counts)
                + Long.bitCount(QuadVector.equal(high, low, digit) & Bits.below(position));
      }
    }
    return skipped;
  }

  @Override
  public void chains(int[] positions, int[] starts, int count, long[] out) {
    int[] current = Arrays.copyOf(positions, count);
    System.arraycopy(starts, 0, wide, 0, count);
    System.arraycopy(starts, 1, ends, 0, count);
    for (int active = count; active > 0; active = follow(current, out, active)) {
      symbolsAndPlaces(current, wideSymbols, active);
    }
  }

  /** Notes a step of each chain, and drops those that end. */
  private int follow(int[] current, long[] out, int count) {
    int[] steps = wide;
    int active = 0;
    for (int i = 0; i < count; i++) {
      int step = steps[i];
      int end = ends[i];
      out[step] = (long) wideSymbols[i] << 32 | current[i];
      current[active] = current[i];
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
        int symbol = bases.symbolOf(places[i]);
        if (bases.digitOf[symbol] != BaseVector.RARE) {
          sum += bases.quads.touchSelect(places[i] - bases.smaller(symbol), bases.digitOf[symbol]);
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
