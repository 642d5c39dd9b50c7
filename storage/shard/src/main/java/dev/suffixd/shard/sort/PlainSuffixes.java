package dev.suffixd.shard.sort;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardSize;
import java.lang.foreign.Arena;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The suffix array and the LCP array of a plain text of any length, built in linear time and only
 * in the caller's arenas.
 *
 * @param positions the position of each row
 * @param lcp how many symbols each row shares with the one before
 */
public record PlainSuffixes(Longs positions, Longs lcp) {
  /** More than the padding of all the arrays that exist at a time. */
  private static final int PADDING = 1024;

  /** How wide the rows are while they are sorted, and afterwards. */
  public enum Rows {
    /** Those of a shard. */
    NARROW(Integer.BYTES, Integer.BYTES),
    /** Positions fit in 32 bits, but leave none for the sorter's mark. */
    UNSIGNED(Longs.WIDE, Integer.BYTES),
    /** Any number. */
    WIDE(Longs.WIDE, Longs.WIDE);

    private final int sorting;
    private final int kept;

    Rows(int sorting, int kept) {
      this.sorting = sorting;
      this.kept = kept;
    }

    /** Returns the narrowest for this many rows. */
    public static Rows of(long rows) {
      return rows <= ShardSize.MAX_ROWS ? NARROW : rows <= 1L << 32 ? UNSIGNED : WIDE;
    }
  }

  /** Returns at most the bytes that are kept. */
  public static long bytes(long rows, Rows width) {
    return rows * (width.kept + Integer.BYTES) + PADDING;
  }

  /** Returns at most the bytes in all arenas at a time, for any text with symbols of this width. */
  public static long peakBytes(long rows, int symbolWidth, Rows width) {
    // The reduced text can have a distinct name for every second symbol only until the substrings
    // of three symbols run out.
    long codes = symbolWidth > 1 ? rows + 1 : 257 + Math.min(rows / 2, rows / 3 + (1 << 24));
    long sorting = width.sorting * (rows + 2 * codes) + rows / 4;
    long narrowing = width == Rows.UNSIGNED ? rows * (width.sorting + width.kept) : 0;
    long comparing = bytes(rows, width) + SparseLcp.temporaryBytes(rows);
    long coding = Recoding.temporaryBytes(rows, symbolWidth);
    return Recoding.bytes(rows, symbolWidth)
        + Math.max(Math.max(coding, sorting), Math.max(narrowing, comparing))
        + PADDING;
  }

  /**
   * Sorts and compares the suffixes.
   *
   * @param text the symbols, of 1 or 4 bytes, with 0 at each terminator
   * @param starts where each document starts, and then the length of the text
   * @param cut the symbols that LCP values stop before, if any
   * @param temporary gives arenas, which are closed here
   */
  public static PlainSuffixes build(
      Longs text,
      Longs starts,
      @Nullable LongPredicate cut,
      Rows width,
      Arena kept,
      Supplier<Arena> temporary,
      Monitor monitor) {
    try (Arena arena = temporary.get()) {
      Recoding coded = Recoding.of(text, starts, arena, temporary, monitor);
      Longs positions = sort(coded, width, kept, temporary, monitor);
      if (cut != null) {
        erase(cut, text, coded.codes(), monitor);
      }
      Longs lcp = Longs.allocate(text.length(), Integer.BYTES, kept);
      SparseLcp.compute(coded.codes(), positions, lcp, arena, monitor);
      return new PlainSuffixes(positions, lcp);
    }
  }

  /**
   * Sorts and compares only the suffixes of {@link WordStarts}, in a text of bytes whose rows would
   * be {@link Rows#NARROW}. The rest is as for {@link #build}.
   */
  public static PlainSuffixes ofWords(
      Longs text,
      Longs starts,
      LongPredicate isDelimiter,
      Arena kept,
      Supplier<Arena> temporary,
      Monitor monitor) {
    try (Arena arena = temporary.get()) {
      Recoding coded = Recoding.of(text, starts, arena, temporary, monitor);
      long[] symbols = new long[coded.alphabet()];
      for (long position = 0; position < text.length(); position++) {
        symbols[(int) coded.codes().get(position)] = text.get(position);
        LoopProgress.at(position, monitor);
      }
      CodedText codes = coded.narrow();
      WordStarts words =
          new WordStarts(codes, symbols.length, code -> isDelimiter.test(symbols[code]), monitor);
      Ints positions = WordSorter.sort(words, kept, temporary, monitor);
      int rows = positions.length();
      Ints lcp = Ints.allocate(rows, kept);
      WordLcp.compute(codes, words.encode(rows, arena), positions, lcp, arena, monitor);
      return new PlainSuffixes(
          new Longs(positions.segment(), rows, Integer.BYTES),
          new Longs(lcp.segment(), rows, Integer.BYTES));
    }
  }

  /** Drops the rows whose positions fail a test, in place, and returns those that are left. */
  public PlainSuffixes keep(LongPredicate wanted, Monitor monitor) {
    long rows = 0;
    long shared = 0;
    for (long row = 0; row < positions.length(); row++) {
      shared = Math.min(shared, lcp.get(row));
      if (wanted.test(positions.get(row))) {
        positions.set(rows, positions.get(row));
        lcp.set(rows++, shared);
        shared = Long.MAX_VALUE;
      }
      LoopProgress.at(row, monitor);
    }
    return new PlainSuffixes(positions.slice(0, rows), lcp.slice(0, rows));
  }

  private static Longs sort(
      Recoding coded, Rows width, Arena kept, Supplier<Arena> temporary, Monitor monitor) {
    long rows = coded.codes().length();
    if (width == Rows.NARROW) {
      Ints sorted = SuffixSorter.sort(coded.narrow(), coded.alphabet(), kept, temporary, monitor);
      return new Longs(sorted.segment(), rows, Integer.BYTES);
    }
    if (width == Rows.WIDE) {
      return WideSorter.sort(coded.codes(), coded.alphabet(), kept, temporary, monitor);
    }
    try (Arena arena = temporary.get()) {
      Longs wide = WideSorter.sort(coded.codes(), coded.alphabet(), arena, temporary, monitor);
      Longs positions = Longs.allocate(rows, Integer.BYTES, kept);
      for (long row = 0; row < rows; row++) {
        positions.set(row, wide.get(row));
        LoopProgress.at(row, monitor);
      }
      return positions;
    }
  }

  /** Gives the symbols that are cut the terminators' code, which equals nothing. */
  private static void erase(LongPredicate cut, Longs text, Longs codes, Monitor monitor) {
    boolean[] small = new boolean[256];
    for (int symbol = 0; symbol < small.length; symbol++) {
      small[symbol] = cut.test(symbol);
    }
    for (long position = 0; position < text.length(); position++) {
      long symbol = text.get(position);
      if (symbol < small.length ? small[(int) symbol] : cut.test(symbol)) {
        codes.set(position, 0);
      }
      LoopProgress.at(position, monitor);
    }
  }
}
