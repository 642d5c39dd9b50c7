package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import java.util.Arrays;

/**
 * The suffix links from the lowest node above a range, followed on its first and last row (Ocker,
 * Lemma 2) until they reach the root or have spelled δ symbols. No step passes a terminator.
 *
 * <p>A move allocates one or two of these, which is little beside its O(δ) steps of ψ.
 */
final class LinkChain {
  private static final int USUAL_LENGTH = 16;

  private final int delta;

  /** For each step, the symbol that it drops, then the range before it. */
  private long[] steps = new long[2 * USUAL_LENGTH];

  private int length;

  private LinkChain(int delta) {
    this.delta = delta;
  }

  /** Follows the links from many ranges in step. */
  static LinkChain[] follow(LinkedSuffixArray array, long[] ranges, int delta) {
    LinkChain[] chains = new LinkChain[ranges.length];
    int[] ends = new int[2 * ranges.length];
    for (int i = 0; i < ranges.length; i++) {
      chains[i] = new LinkChain(delta);
      ends[2 * i] = RowRange.start(ranges[i]);
      ends[2 * i + 1] = RowRange.end(ranges[i]) - 1;
    }
    LinkChain[] active = chains.clone();
    for (int count = chains.length; count > 0; ) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        if (active[i].extend(array, ends[2 * i], ends[2 * i + 1])) {
          ends[2 * left] = ends[2 * i];
          ends[2 * left + 1] = ends[2 * i + 1];
          active[left++] = active[i];
        }
      }
      count = left;
      array.next(ends, 2 * count);
    }
    return chains;
  }

  /** Adds a step if both rows start with one symbol, and tells whether another may follow. */
  private boolean extend(LinkedSuffixArray array, int first, int last) {
    long symbol = array.symbol(first, 0);
    if (symbol == SuffixArray.END || symbol != array.symbol(last, 0)) {
      return false;
    }
    if (2 * length == steps.length) {
      steps = Arrays.copyOf(steps, 2 * steps.length);
    }
    steps[2 * length] = symbol;
    steps[2 * length + 1] = RowRange.of(first, last + 1);
    return ++length < delta;
  }

  /** Returns the node's depth, or δ if that is less. */
  int length() {
    return length;
  }

  /** Tells whether the node is less deep than δ, so that the chain spells all of its string. */
  boolean reachesRoot() {
    return length < delta;
  }

  /** Returns what the range is after fewer than {@link #length} links. */
  long range(int links) {
    return steps[2 * links + 1];
  }

  /** Returns the symbol that the link after so many others drops. */
  long symbol(int links) {
    return steps[2 * links];
  }
}
