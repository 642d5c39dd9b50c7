package dev.suffixd.shard.tree.search;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.documents.DocumentTable;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.tree.SymbolSearch;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Answers every move by reading and searching the suffix array.
 *
 * <p>Space: none. Time: a depth d compares d symbols of two suffixes. A node of k rows is found
 * from one of its rows by O(log k) such comparisons, or by one search if its string is short.
 */
record SearchTree(SuffixArray array, DocumentTable documents, Alphabet alphabet, Monitor monitor)
    implements SuffixTree {
  private static final int FIRST_PIECE = 16;
  private static final int LARGEST_PIECE = 1 << 16;

  /** Short strings have many rows, and are found faster by one search than by galloping. */
  private static final int SHORT = 64;

  @Override
  public SuffixTree watchedBy(Monitor watcher) {
    return new SearchTree(array, documents, alphabet, watcher);
  }

  @Override
  public int depth(long node) {
    monitor.worked(0);
    return shared(RowRange.start(node), RowRange.end(node) - 1);
  }

  @Override
  public long lca(long range) {
    return covering(widen(range, depth(range)), range);
  }

  @Override
  public long parent(long node) {
    int start = RowRange.start(node);
    int end = RowRange.end(node);
    int before = start == 0 ? 0 : shared(start - 1, start);
    int after = end == array.length() ? 0 : shared(end - 1, end);
    long parent = covering(widen(node, Math.max(before, after)), node);
    Objects.checkIndex(RowRange.size(node), RowRange.size(parent));
    return parent;
  }

  @Override
  public long child(long node, long symbol) {
    int depth = depth(node);
    int end = RowRange.end(node);
    int first = SymbolSearch.firstAbove(array, RowRange.start(node), end, depth, symbol - 1);
    return RowRange.of(first, SymbolSearch.gallopAbove(array, first, end, depth, symbol));
  }

  @Override
  public long childFrom(long node, int firstRow) {
    int depth = depth(node);
    long symbol = array.symbol(firstRow, depth);
    return RowRange.of(
        firstRow,
        symbol == SuffixArray.END
            ? firstRow + 1
            : SymbolSearch.gallopAbove(array, firstRow + 1, RowRange.end(node), depth, symbol));
  }

  /**
   * Checks that a node covers the range, so that a damaged file cannot make a caller loop forever.
   */
  private static long covering(long node, long range) {
    Objects.checkFromToIndex(RowRange.start(node), RowRange.start(range), RowRange.end(range));
    Objects.checkFromToIndex(RowRange.start(range), RowRange.end(range), RowRange.end(node));
    return node;
  }

  /** Returns all rows that start with the {@code depth} symbols that a range's rows share. */
  private long widen(long range, int depth) {
    if (depth == 0) {
      return RowRange.of(0, array.length());
    }
    int start = RowRange.start(range);
    int end = RowRange.end(range);
    monitor.worked(0);
    int position = array.position(start);
    if (depth <= SHORT) {
      byte[] string =
          array.extract(new Ranges().add(documents.at(position), position, position + depth));
      return array.find(Patterns.of(List.of(string), alphabet), monitor)[0];
    }
    return RowRange.of(
        start - run(position, depth, start, -1, start),
        end + run(position, depth, end - 1, 1, array.length() - end));
  }

  /**
   * Counts the rows beside {@code row}, up to {@code most} in a direction, that start with the
   * {@code depth} symbols at a position. Steps double until one overshoots, and then halve.
   */
  private int run(int position, int depth, int row, int direction, int most) {
    int found = 0;
    boolean overshot = false;
    for (long step = 1; found < most; step *= overshot ? 1 : 2) {
      int probe = overshot ? (found + most + 1) >>> 1 : (int) Math.min(most, found + step);
      if (sharedAt(position, array.position(row + direction * probe), depth) == depth) {
        found = probe;
      } else {
        most = probe - 1;
        overshot = true;
      }
    }
    return found;
  }

  private int shared(int row, int laterRow) {
    return row < documents.count()
        ? 0
        : sharedAt(array.position(row), array.position(laterRow), Integer.MAX_VALUE);
  }

  /** Returns how many symbols from two positions on are equal, up to {@code most}. */
  private int sharedAt(int a, int b, int most) {
    int first = documents.at(a);
    int second = documents.at(b);
    int limit = Math.min(most, Math.min(documents.end(first) - a, documents.end(second) - b));
    for (int done = 0, piece; done < limit; done += piece) {
      piece = Math.min(limit - done, Math.clamp(done, FIRST_PIECE, LARGEST_PIECE));
      if (piece == LARGEST_PIECE) {
        monitor.worked(0);
      }
      byte[] both =
          array.extract(
              new Ranges()
                  .add(first, a + done, a + done + piece)
                  .add(second, b + done, b + done + piece));
      int half = both.length / 2;
      int mismatch = Arrays.mismatch(both, 0, half, both, half, both.length);
      if (mismatch >= 0) {
        return done + mismatch / alphabet.width();
      }
    }
    return limit;
  }
}
