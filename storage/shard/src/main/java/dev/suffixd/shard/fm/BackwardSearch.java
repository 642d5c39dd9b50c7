package dev.suffixd.shard.fm;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.Patterns;
import dev.suffixd.shard.RowRange;
import dev.suffixd.succinct.Wavelet;

/** Backward search (Ocker 2.7.3) for many patterns in step, a symbol of each at a time. */
final class BackwardSearch {
  private static final int LANES = 128;

  /** Fewer patterns than this do not repay a batch's bookkeeping. */
  private static final int MIN_LANES = 3;

  private final Wavelet bwt;
  private final Patterns patterns;
  private final long[] ranges;
  private final int[] searched;
  private final int[] cursors;
  private final int[] symbols;
  private final int[] starts;
  private final int[] ends;
  private int admitted;

  private BackwardSearch(Wavelet bwt, Patterns patterns, long[] ranges, int lanes) {
    this.bwt = bwt;
    this.patterns = patterns;
    this.ranges = ranges;
    this.searched = new int[lanes];
    this.cursors = new int[lanes];
    this.symbols = new int[lanes];
    this.starts = new int[lanes];
    this.ends = new int[lanes];
  }

  static long[] find(Wavelet bwt, Patterns patterns, Monitor monitor) {
    long[] ranges = new long[patterns.size()];
    if (ranges.length < MIN_LANES) {
      for (int i = 0; i < ranges.length; i++) {
        ranges[i] =
            findOne(bwt, patterns.symbols(), patterns.starts()[i], patterns.starts()[i + 1]);
      }
    } else {
      new BackwardSearch(bwt, patterns, ranges, Math.min(LANES, ranges.length)).run(monitor);
    }
    return ranges;
  }

  private static long findOne(Wavelet bwt, byte[] pattern, int from, int to) {
    int last = FmFormat.stored(pattern[to - 1]);
    int start = bwt.smaller(last);
    int end = bwt.smaller(last + 1);
    for (int i = to - 2; i >= from && start < end; i--) {
      long places = bwt.places(FmFormat.stored(pattern[i]), start, end);
      start = (int) (places >>> 32);
      end = (int) places;
    }
    return RowRange.of(start, end);
  }

  private void run(Monitor monitor) {
    Wavelet.Batch batch = bwt.batch(searched.length);
    for (int active = 0; active > 0 || admitted < ranges.length; ) {
      active = advance(admit(active));
      batch.places(symbols, starts, ends, active);
      monitor.worked(active);
    }
  }

  /** Gives the free lanes new patterns, each with the rows of its last symbol. */
  private int admit(int active) {
    for (; active < searched.length && admitted < ranges.length; active++) {
      searched[active] = admitted;
      cursors[active] = patterns.starts()[++admitted] - 1;
      int last = FmFormat.stored(patterns.symbols()[cursors[active]]);
      starts[active] = bwt.smaller(last);
      ends[active] = bwt.smaller(last + 1);
    }
    return active;
  }

  /** Retires the lanes that are done, and gives the others their next symbol. */
  private int advance(int count) {
    int active = 0;
    for (int i = 0; i < count; i++) {
      int pattern = searched[i];
      int cursor = cursors[i] - 1;
      if (cursor < patterns.starts()[pattern] || starts[i] >= ends[i]) {
        ranges[pattern] = RowRange.of(starts[i], ends[i]);
      } else {
        searched[active] = pattern;
        cursors[active] = cursor;
        starts[active] = starts[i];
        ends[active] = ends[i];
        symbols[active++] = FmFormat.stored(patterns.symbols()[cursor]);
      }
    }
    return active;
  }
}
