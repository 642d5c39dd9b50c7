package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.LinkedSuffixArray;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.SuffixArray;

/**
 * The suffix links from the lowest node above a range, followed on its first and last row (Ocker,
 * Lemma 2) until they reach the root or have spelled δ symbols. No step passes a terminator.
 *
 * <p>A move allocates one or two of these, which is little beside its O(δ) steps of ψ.
 */
final class LinkChain {
  private final LinkedSuffixArray array;

  /** For each step, the symbol that it drops, then the range before it. */
  private final long[] steps;

  private final int length;

  LinkChain(LinkedSuffixArray array, long range, int delta) {
    this.array = array;
    this.steps = new long[2 * delta];
    int first = RowRange.start(range);
    int last = RowRange.end(range) - 1;
    int count = 0;
    while (count < delta) {
      long symbol = array.symbol(first, 0);
      if (symbol == SuffixArray.END || symbol != array.symbol(last, 0)) {
        break;
      }
      steps[2 * count] = symbol;
      steps[2 * count + 1] = RowRange.of(first, last + 1);
      if (++count < delta) {
        first = array.next(first);
        last = array.next(last);
      }
    }
    this.length = count;
  }

  /** Returns the node's depth, or δ if that is less. */
  int length() {
    return length;
  }

  /** Tells whether the node is less deep than δ, so that the chain spells all of its string. */
  boolean reachesRoot() {
    return 2 * length < steps.length;
  }

  /** Returns what the range is after fewer than {@link #length} links. */
  long range(int links) {
    return steps[2 * links + 1];
  }

  /** Returns the symbol that the link after so many others drops. */
  long symbol(int links) {
    return steps[2 * links];
  }

  /** Goes back over the first links, by backward search from some rows (Lemma 5). */
  long back(int links, long rows) {
    long range = rows;
    for (int i = links - 1; i >= 0 && RowRange.size(range) > 0; i--) {
      range = array.prepend(range, symbol(i));
    }
    return range;
  }
}
