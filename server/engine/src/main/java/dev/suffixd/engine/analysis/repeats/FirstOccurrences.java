package dev.suffixd.engine.analysis.repeats;

import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.esa.LongStack;
import java.lang.foreign.Arena;

/**
 * The first occurrence of each node's string in document order, in constant time for each child.
 *
 * <p>Which strand comes first depends on the string's length, so a node hands its parent the first
 * occurrence on each. Space: two longs for each node that waits for its parent.
 */
public final class FirstOccurrences {
  private static final long NONE = -1;

  private final Suffixes suffixes;
  private final LongStack waiting;

  public FirstOccurrences(Suffixes suffixes, Arena arena) {
    this.suffixes = suffixes;
    this.waiting = new LongStack(arena);
  }

  /**
   * Returns the position of a node's first occurrence. It must be called for every visited node.
   */
  public long of(BottomUp node) {
    long forward = NONE;
    long reverse = NONE;
    for (long child = node.children() - 1; child >= 0; child--) {
      suffixes.step();
      long row = node.childStart(child);
      if (node.childStart(child + 1) - row > 1) {
        reverse = earlier(reverse, waiting.pop(), node);
        forward = earlier(forward, waiting.pop(), node);
        continue;
      }
      long position = suffixes.array().position(row);
      if (suffixes.isReverse(position)) {
        reverse = earlier(reverse, position, node);
      } else {
        forward = earlier(forward, position, node);
      }
    }
    if (suffixes.visitsParent(node)) {
      waiting.push(forward);
      waiting.push(reverse);
    }
    return earlier(forward, reverse, node);
  }

  private long earlier(long one, long other, BottomUp node) {
    return other == NONE || (one != NONE && suffixes.isBefore(one, other, node.depth()))
        ? one
        : other;
  }
}
