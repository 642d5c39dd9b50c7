package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.Wavelet;

/** Backward search (Ocker 2.7.3) for many patterns in step, a symbol of each at a time. */
final class BackwardSearch {
  private static final int LANES = 256;

  /** For fewer patterns than this, a batch's bookkeeping costs more than it saves. */
  private static final int MIN_LANES = 3;

  /** A single search polls the monitor once for this many bytes of its pattern. */
  private static final int POLL_BYTES = 1 << 16;

  private final Wavelet bwt;
  private final Codes codes;
  private final KmerTable kmers;
  private final Patterns patterns;
  private final long[] ranges;

  /** Where the first symbol that {@link #begin} has matched is in the patterns' bytes. */
  private int begun;

  BackwardSearch(Wavelet bwt, Codes codes, KmerTable kmers, Patterns patterns) {
    this.bwt = bwt;
    this.codes = codes;
    this.kmers = kmers;
    this.patterns = patterns;
    this.ranges = new long[patterns.size()];
  }

  long[] run(Monitor monitor) {
    for (int i = 0; i < ranges.length; i++) {
      ranges[i] = kmers.string(patterns.symbols(), patterns.starts()[i], patterns.starts()[i + 1]);
    }
    kmers.rows(ranges, ranges.length);
    if (ranges.length < MIN_LANES) {
      for (int i = 0; i < ranges.length; i++) {
        ranges[i] = findOne(i, monitor);
      }
    } else {
      new Lanes(Math.min(LANES, ranges.length)).run(monitor);
    }
    return ranges;
  }

  /**
   * Returns the rows of the pattern's last k-mer if the table has it, and otherwise those of its
   * last symbol.
   */
  private long begin(int pattern) {
    int to = patterns.starts()[pattern + 1];
    long rows = ranges[pattern];
    if (rows != KmerTable.UNKNOWN) {
      begun = to - kmers.length();
      return rows;
    }
    begun = to - patterns.width();
    int last = code(begun);
    return RowRange.of(bwt.smaller(last), bwt.smaller(last + 1));
  }

  private int code(int offset) {
    return codes.code(patterns.symbols(), offset, patterns.width());
  }

  private long findOne(int pattern, Monitor monitor) {
    long rows = begin(pattern);
    int from = patterns.starts()[pattern];
    int width = patterns.width();
    for (int i = begun - width; i >= from && RowRange.size(rows) > 0; i -= width) {
      rows = bwt.places(code(i), RowRange.start(rows), RowRange.end(rows));
      if ((i & (POLL_BYTES - 1)) == POLL_BYTES / 2) {
        monitor.worked(0);
      }
    }
    return rows;
  }

  /** The searches in flight. */
  private final class Lanes {
    private final int[] searched;
    private final int[] cursors;
    private final int[] symbols;
    private final int[] starts;
    private final int[] ends;
    private int admitted;

    Lanes(int count) {
      searched = new int[count];
      cursors = new int[count];
      symbols = new int[count];
      starts = new int[count];
      ends = new int[count];
    }

    void run(Monitor monitor) {
      Wavelet.Batch batch = bwt.batch(searched.length);
      for (int active = 0; active > 0 || admitted < ranges.length; ) {
        active = advance(admit(active));
        batch.places(symbols, starts, ends, active);
        monitor.worked(active);
      }
    }

    /** Gives the free lanes new patterns. */
    private int admit(int active) {
      for (; active < searched.length && admitted < ranges.length; active++) {
        long rows = begin(admitted);
        searched[active] = admitted++;
        cursors[active] = begun;
        starts[active] = RowRange.start(rows);
        ends[active] = RowRange.end(rows);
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
          symbols[active++] = code(cursor);
        }
      }
      return active;
    }
  }
}
