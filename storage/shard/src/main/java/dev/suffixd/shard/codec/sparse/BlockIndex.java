package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SparseIndex;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.succinct.Wavelet;
import dev.suffixd.succinct.WaveletTree;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A full-text index of the blocks, each as a string of its own: the Burrows-Wheeler transform of
 * their suffixes that are not empty. A whole block has a marker in place of a code before it. The
 * k-th marker is that of the k-th block in sorted order, which equals the block of rank k in the
 * sparse suffix tree. So no position is stored.
 *
 * <p>Time: m steps of backward search for a count, and at most r − m + 1 more for each occurrence.
 * Space: the entropy of the blocks. Format: a compressed {@link WaveletTree} of each code plus 1,
 * with 0 as the marker; and for each such number, how many blocks end in it or in a smaller one (4
 * bytes each).
 */
record BlockIndex(Wavelet transform, Ints ending, LinkedTrie tree) implements BlockSearch {
  static final String TRANSFORM = "blocks.bwt";
  static final String ENDING = "blocks.ending";
  static final int MARKER = 0;

  private static final int FIRST_BATCH = 16;
  private static final int LARGEST_BATCH = 1 << 10;

  static BlockIndex open(LinkedTrie tree, Sections in) {
    return new BlockIndex(
        WaveletTree.open(in.section(TRANSFORM)), new Ints(in.section(ENDING)), tree);
  }

  /**
   * Returns what turns a symbol's places into rows. A marker has a place but leads to no row, and a
   * block's last symbol has a row but no place.
   */
  private int shift(int symbol) {
    return ending.get(symbol) - (int) tree.leaves().length();
  }

  private long rows(PackedPatterns patterns, int pattern) {
    int index = patterns.start(pattern + 1) - 1;
    int symbol = patterns.code(index) + 1;
    int start = transform.smaller(symbol) + shift(symbol - 1);
    int end = transform.smaller(symbol + 1) + shift(symbol);
    while (start < end && --index >= patterns.start(pattern)) {
      symbol = patterns.code(index) + 1;
      long places = transform.places(symbol, start, end);
      start = RowRange.start(places) + shift(symbol);
      end = RowRange.end(places) + shift(symbol);
    }
    return RowRange.of(start, end);
  }

  @Override
  public void count(PackedPatterns patterns, int[] chosen, int[] counts, BatchedMonitor progress) {
    for (int pattern : chosen) {
      counts[pattern] += RowRange.size(rows(patterns, pattern));
      progress.add(patterns.length(pattern));
    }
  }

  @Override
  public boolean report(
      PackedPatterns patterns,
      int pattern,
      int place,
      SparseIndex.Sink sink,
      BatchedMonitor progress) {
    long rows = rows(patterns, pattern);
    int row = Math.max(place, RowRange.start(rows));
    for (int size = FIRST_BATCH;
        row < RowRange.end(rows);
        size = Math.min(4 * size, LARGEST_BATCH)) {
      for (int position : positions(row, Math.min(size, RowRange.end(rows) - row), progress)) {
        if (!sink.take(row++, position)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Steps all rows back to the starts of their blocks together, so that cache misses overlap. */
  private int[] positions(int first, int count, BatchedMonitor progress) {
    int[] positions = new int[count];
    int[] targets = IntStream.range(0, count).toArray();
    int[] rows = IntStream.range(first, first + count).toArray();
    int[] symbols = new int[count];
    Wavelet.Batch batch = transform.batch(count);
    for (int offset = 0; count > 0; offset++) {
      Objects.checkIndex(offset, tree.side().blockSize()); // A damaged index must not loop.
      batch.symbolsAndPlaces(rows, symbols, count);
      progress.add(count);
      int active = 0;
      for (int i = 0; i < count; i++) {
        if (symbols[i] == MARKER) {
          positions[targets[i]] = tree.origin(rows[i]) + offset;
        } else {
          rows[active] = rows[i] + shift(symbols[i]);
          targets[active++] = targets[i];
        }
      }
      count = active;
    }
    return positions;
  }
}
