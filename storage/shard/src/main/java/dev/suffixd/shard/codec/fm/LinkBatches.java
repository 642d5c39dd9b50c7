package dev.suffixd.shard.codec.fm;

import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.sort.Codes;
import dev.suffixd.succinct.Wavelet;

/** The batches of an {@link FmIndex} that trees ask for: symbols of suffixes, and Weiner links. */
final class LinkBatches {
  /** With fewer queries than this, setting up a batch takes longer than it saves. */
  static final int FEW = 5;

  /** In a batch, a step of ψ takes about as long as this many of LF. */
  static final int NEXT_COST = 6;

  private final FmIndex index;
  private final Wavelet bwt;
  private final Codes codes;

  LinkBatches(FmIndex index, Wavelet bwt, Codes codes) {
    this.index = index;
    this.bwt = bwt;
    this.codes = codes;
  }

  void prepend(long[] ranges, long[] symbols, int count) {
    int[] coded = new int[count];
    int[] from = new int[count];
    int[] to = new int[count];
    for (int i = 0; i < count; i++) {
      coded[i] = codes.code(symbols[i]);
      from[i] = RowRange.start(ranges[i]);
      to[i] = RowRange.end(ranges[i]);
    }
    bwt.batch(count).places(coded, from, to, count);
    for (int i = 0; i < count; i++) {
      ranges[i] = RowRange.of(from[i], to[i]);
    }
  }

  /** Reads the symbols whose depth is at most {@code near}, by so many steps of ψ. */
  void readNear(int[] rows, int[] depths, int near, long[] symbols) {
    int[] queries = new int[symbols.length];
    int[] reached = new int[symbols.length];
    int count = 0;
    for (int i = 0; i < symbols.length; i++) {
      queries[count] = i;
      reached[count] = rows[i];
      count += depths[i] <= near ? 1 : 0;
    }
    for (int steps = 0; count > 0; steps++) {
      int active = 0;
      for (int i = 0; i < count; i++) {
        if (depths[queries[i]] <= steps) {
          symbols[queries[i]] = codes.symbol(bwt.symbolOf(reached[i]));
        } else {
          reached[active] = reached[i];
          queries[active++] = queries[i];
        }
      }
      count = active;
      bwt.positionsOf(reached, count);
    }
  }

  /** Reads the others: from the row to its position, and from a later position to its row. */
  void readFar(int[] rows, int[] depths, int near, DocumentTable documents, long[] symbols) {
    int[] queries = new int[symbols.length];
    int[] positions = new int[symbols.length];
    int count = 0;
    for (int i = 0; i < symbols.length; i++) {
      queries[count] = i;
      positions[count] = rows[i];
      count += depths[i] > near ? 1 : 0;
    }
    if (count == 0) {
      return;
    }
    index.positions(positions, count);
    Ranges ranges = new Ranges();
    for (int i = 0; i < count; i++) {
      int document = documents.at(positions[i]);
      int position = positions[i] + depths[queries[i]];
      if (position == documents.end(document)) {
        symbols[queries[i]] = SuffixArray.END;
      } else {
        queries[ranges.size()] = queries[i];
        ranges.add(document, position, position + 1);
      }
    }
    int[] found = index.rows(ranges);
    for (int i = 0; i < found.length; i++) {
      symbols[queries[i]] = codes.symbol(bwt.symbolOf(found[i]));
    }
  }
}
