package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SparseIndex;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Pattern matching as in section III of Kolpakov, Kucherov and Starikovskaya.
 *
 * <p>An occurrence that has k symbols, fewer than r, before its first block boundary is a boundary
 * whose suffix starts with the rest of the pattern, and whose block ends in those k. RightSearch
 * gives the ranks of such suffixes for every k, LeftSearch those of such blocks, and the {@link
 * PointGrid} the boundaries that are in both. A {@link BlockSearch} finds the rest: all that lie
 * inside a block, if the pattern is shorter than r.
 *
 * <p>With N boundaries, the place of an occurrence is k × N plus its boundary's rank. Those inside
 * blocks follow from r × N on.
 */
final class SparseSearch implements SparseIndex.Search {
  private final SparseText index;
  private final PackedPatterns patterns;
  private final BatchedMonitor progress;
  private final LinkedTrie tree;
  private final int blockSize;
  private final int boundaries;

  /** For each k, the ranks on either side for the pattern {@link #searched}. */
  private final long[] right;

  private final long[] left;
  private int searched = -1;
  private @Nullable PatternSet set;

  SparseSearch(SparseText index, PackedPatterns patterns, BatchedMonitor progress) {
    this.index = index;
    this.patterns = patterns;
    this.progress = progress;
    this.tree = index.tree();
    this.blockSize = tree.side().blockSize();
    this.boundaries = (int) tree.leaves().length();
    this.right = new long[blockSize];
    this.left = new long[blockSize];
  }

  private void search(int pattern) {
    if (pattern != searched) {
      searched = -1;
      Arrays.fill(right, RowRange.EMPTY);
      Arrays.fill(left, RowRange.EMPTY);
      leftSearch(pattern, rightSearch(pattern));
      searched = pattern;
    }
  }

  /** Returns the largest k that has any ranks, or 0. */
  private int rightSearch(int pattern) {
    int length = patterns.length(pattern);
    int largest = 0;
    Descent descent = new Descent(tree, patterns, progress);
    descent.begin(patterns.start(pattern), length, tree.root());
    for (; descent.dropped() < Math.min(blockSize, length); descent.followLink()) {
      if (descent.descend()) {
        largest = descent.dropped();
        right[largest] = descent.ranks();
      }
    }
    return largest;
  }

  /** The suffixes of the reversed first {@code length} symbols are the reversed prefixes. */
  private void leftSearch(int pattern, int length) {
    if (length > 0) {
      LinkedTrie reversed = index.reversed();
      Descent descent = new Descent(reversed, patterns, progress);
      descent.begin(patterns.start(pattern) + length - 1, length, reversed.root());
      for (; descent.dropped() < length; descent.followLink()) {
        if (descent.descend()) {
          left[length - descent.dropped()] = descent.ranks();
        }
      }
    }
  }

  private boolean isShort(int pattern) {
    return patterns.length(pattern) < blockSize;
  }

  private boolean hasRectangle(int k) {
    return RowRange.size(right[k]) > 0 && RowRange.size(left[k]) > 0;
  }

  @Override
  public int[] counts() {
    int[] counts = new int[patterns.size()];
    IntStream.Builder shorter = IntStream.builder();
    for (int pattern = 0; pattern < counts.length; pattern++) {
      if (patterns.mayOccur(pattern)) {
        search(pattern);
        for (int k = 1; k < blockSize; k++) {
          counts[pattern] += hasRectangle(k) ? index.grid().count(left[k], right[k]) : 0;
        }
        if (isShort(pattern)) {
          shorter.add(pattern);
        } else {
          counts[pattern] += RowRange.size(right[0]);
        }
      }
    }
    int[] chosen = shorter.build().toArray();
    if (chosen.length > 0) {
      index.blocks().count(patterns, chosen, counts, progress);
    }
    return counts;
  }

  @Override
  public boolean report(int pattern, long place, SparseIndex.Sink sink) {
    if (!patterns.mayOccur(pattern)) {
      return true;
    }
    search(pattern);
    for (int k = (int) Math.max(isShort(pattern) ? 1 : 0, place / boundaries); k < blockSize; k++) {
      if (!reportRectangle(k, place, sink)) {
        return false;
      }
    }
    return !isShort(pattern) || reportInside(pattern, place, sink);
  }

  private boolean reportRectangle(int k, long place, SparseIndex.Sink sink) {
    long base = (long) k * boundaries;
    int low = (int) Math.max(RowRange.start(right[k]), place - base);
    int high = RowRange.end(right[k]);
    if (k == 0) {
      return reportRanks(low, high, base, 0, sink);
    }
    return !hasRectangle(k)
        || index
            .grid()
            .report(left[k], low, high, rank -> reportRanks(rank, rank + 1, base, -k, sink));
  }

  private boolean reportInside(int pattern, long place, SparseIndex.Sink sink) {
    long first = (long) blockSize * boundaries;
    return index
        .blocks()
        .report(
            patterns,
            pattern,
            Math.clamp(place - first, 0, Integer.MAX_VALUE),
            (own, position) -> sink.take(first + own, position),
            progress);
  }

  /** Reports what lies at an offset from each boundary of some ranks, as the places base + rank. */
  private boolean reportRanks(int from, int to, long base, int offset, SparseIndex.Sink sink) {
    for (int rank = from; rank < to; rank++) {
      progress.add(1);
      if (!sink.take(base + rank, tree.origin(rank) + offset)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int startingAt(int position) {
    return set().startingAt(position, Integer.MAX_VALUE);
  }

  @Override
  public int found(int index) {
    return set().found(index);
  }

  private PatternSet set() {
    if (set == null) {
      int[] chosen = IntStream.range(0, patterns.size()).filter(patterns::mayOccur).toArray();
      set = new PatternSet(patterns, chosen, index.text());
    }
    return set;
  }
}
