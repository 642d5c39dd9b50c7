package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.Wavelet;

/** Backward search for many strings in step, each until a longer suffix does not occur. */
final class LongestSuffixes {
  /** For fewer strings than this, a batch's bookkeeping costs more than it saves. */
  private static final int MIN_LANES = 4;

  private static final int POLL_MASK = (1 << 16) - 1;

  private final Wavelet bwt;
  private final Codes codes;
  private final KmerTable kmers;
  private final int width;
  private final byte[] text;
  private final int[] ends;
  private final int[] lengths;
  private final long[] rows;

  LongestSuffixes(
      Wavelet bwt,
      Codes codes,
      KmerTable kmers,
      int width,
      byte[] text,
      int[] ends,
      int[] lengths,
      long[] rows) {
    this.bwt = bwt;
    this.codes = codes;
    this.kmers = kmers;
    this.width = width;
    this.text = text;
    this.ends = ends;
    this.lengths = lengths;
    this.rows = rows;
  }

  void run(int count, Monitor monitor) {
    for (int i = 0; i < count; i++) {
      rows[i] = kmers.string(text, (ends[i] - lengths[i]) * width, ends[i] * width);
    }
    kmers.rows(rows, count);
    if (count < MIN_LANES) {
      for (int i = 0; i < count; i++) {
        finishAlone(i, begin(i), monitor);
      }
    } else {
      new Lanes(count).run(monitor);
    }
  }

  /** Takes a string's last k-mer from the table if it occurs, and returns the string's length. */
  private int begin(int string) {
    int most = lengths[string];
    long found = rows[string];
    boolean occurs = RowRange.size(found) > 0;
    lengths[string] = occurs ? kmers.length() : 0;
    rows[string] = occurs ? found : RowRange.of(0, bwt.length());
    return most;
  }

  private int code(int position) {
    return codes.code(text, position * width, width);
  }

  private void finishAlone(int string, int most, Monitor monitor) {
    long range = rows[string];
    int length = lengths[string];
    for (; length < most; length++) {
      long longer =
          bwt.places(code(ends[string] - 1 - length), RowRange.start(range), RowRange.end(range));
      if (RowRange.size(longer) <= 0) {
        break;
      }
      range = longer;
      if ((length & POLL_MASK) == POLL_MASK) {
        monitor.worked(0);
      }
    }
    monitor.worked(length + 1L - lengths[string]);
    rows[string] = range;
    lengths[string] = length;
  }

  /** The searches in flight. */
  private final class Lanes {
    private final int[] strings;
    private final int[] mosts;
    private final int[] symbols;
    private final int[] from;
    private final int[] to;
    private int active;

    Lanes(int count) {
      strings = new int[count];
      mosts = new int[count];
      symbols = new int[count];
      from = new int[count];
      to = new int[count];
      for (int string = 0; string < count; string++) {
        int most = begin(string);
        strings[active] = string;
        mosts[active] = most;
        active += lengths[string] < most ? 1 : 0;
      }
    }

    void run(Monitor monitor) {
      Wavelet.Batch batch = bwt.batch(active);
      while (active >= MIN_LANES) {
        prepare();
        batch.places(symbols, from, to, active);
        monitor.worked(active);
        settle();
      }
      for (int lane = 0; lane < active; lane++) {
        finishAlone(strings[lane], mosts[lane], monitor);
      }
    }

    private void prepare() {
      for (int lane = 0, count = active; lane < count; lane++) {
        int string = strings[lane];
        symbols[lane] = code(ends[string] - 1 - lengths[string]);
        from[lane] = RowRange.start(rows[string]);
        to[lane] = RowRange.end(rows[string]);
      }
    }

    /** It has no branch, since which searches end cannot be predicted. */
    private void settle() {
      int kept = 0;
      for (int lane = 0, count = active; lane < count; lane++) {
        int string = strings[lane];
        int most = mosts[lane];
        int occurs = (from[lane] - to[lane]) >> 31;
        int length = lengths[string] - occurs;
        rows[string] ^= (rows[string] ^ RowRange.of(from[lane], to[lane])) & occurs;
        lengths[string] = length;
        strings[kept] = string;
        mosts[kept] = most;
        kept -= occurs & (length - most) >> 31;
      }
      active = kept;
    }
  }
}
