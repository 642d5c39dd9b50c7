package dev.suffixd.shard.fm;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.Patterns;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.Wavelet;

/** Backward search (Ocker 2.7.3) for many patterns in step, a symbol of each at a time. */
final class BackwardSearch {
  private static final int LANES = 128;

  /** Fewer patterns than this do not repay a batch's bookkeeping. */
  private static final int MIN_LANES = 3;

  private final Wavelet bwt;
  private final Codes codes;
  private final Patterns patterns;
  private final long[] ranges;
  private final int[] searched;
  private final int[] cursors;
  private final int[] symbols;
  private final int[] starts;
  private final int[] ends;
  private int admitted;

  private BackwardSearch(Wavelet bwt, Codes codes, Patterns patterns, long[] ranges, int lanes) {
    this.bwt = bwt;
    this.codes = codes;
    this.patterns = patterns;
    this.ranges = ranges;
    this.searched = new int[lanes];
    this.cursors = new int[lanes];
    this.symbols = new int[lanes];
    this.starts = new int[lanes];
    this.ends = new int[lanes];
  }

  static long[] find(Wavelet bwt, Codes codes, Patterns patterns, Monitor monitor) {
    long[] ranges = new long[patterns.size()];
    if (ranges.length < MIN_LANES) {
      for (int i = 0; i < ranges.length; i++) {
        ranges[i] = findOne(bwt, codes, patterns, i);
      }
    } else {
      new BackwardSearch(bwt, codes, patterns, ranges, Math.min(LANES, ranges.length)).run(monitor);
    }
    return ranges;
  }

  private static long findOne(Wavelet bwt, Codes codes, Patterns patterns, int pattern) {
    int width = patterns.width();
    int from = patterns.starts()[pattern];
    int to = patterns.starts()[pattern + 1];
    int last = codes.code(patterns.symbols(), to - width, width);
    int start = bwt.smaller(last);
    int end = bwt.smaller(last + 1);
    for (int i = to - 2 * width; i >= from && start < end; i -= width) {
      long places = bwt.places(codes.code(patterns.symbols(), i, width), start, end);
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
      cursors[active] = patterns.starts()[++admitted] - patterns.width();
      int last = codes.code(patterns.symbols(), cursors[active], patterns.width());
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
      int cursor = cursors[i] - patterns.width();
      if (cursor < patterns.starts()[pattern] || starts[i] >= ends[i]) {
        ranges[pattern] = RowRange.of(starts[i], ends[i]);
      } else {
        searched[active] = pattern;
        cursors[active] = cursor;
        starts[active] = starts[i];
        ends[active] = ends[i];
        symbols[active++] = codes.code(patterns.symbols(), cursor, patterns.width());
      }
    }
    return active;
  }
}
