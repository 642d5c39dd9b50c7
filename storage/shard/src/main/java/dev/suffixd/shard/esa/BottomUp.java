package dev.suffixd.shard.esa;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import java.lang.foreign.Arena;
import java.util.function.Consumer;
import java.util.function.LongToIntFunction;

/**
 * The bottom-up traversal of the lcp-intervals of an LCP array (Gröpl 12), which are the inner
 * nodes of its suffix tree. Linear time. A visitor receives this object, which then describes the
 * current node.
 *
 * <p>A node's <em>splits</em>, the papers' ℓ-indices, are the first rows of its children but the
 * first.
 */
@Internal
public final class BottomUp {
  private static final int REPORT = 1 << 18;

  private final LongStack splits;
  private long start;
  private long end;
  private int depth;
  private long firstSplit;

  private BottomUp(Arena arena) {
    this.splits = new LongStack(arena);
  }

  /** Visits every node of two rows or more in post-order. {@code lcp} is asked from row 1 on. */
  public static void traverse(
      long rows, LongToIntFunction lcp, Arena arena, Monitor monitor, Consumer<BottomUp> visitor) {
    new BottomUp(arena).run(rows, lcp, monitor, visitor);
  }

  private void run(long rows, LongToIntFunction lcp, Monitor monitor, Consumer<BottomUp> visitor) {
    int top = -1;
    for (long row = 1; row <= rows; row++) {
      int value = row < rows ? lcp.applyAsInt(row) : -1;
      while (value < top) {
        depth = top;
        end = row;
        firstSplit = splits.size();
        do {
          firstSplit--;
          start = firstSplit == 0 ? 0 : splits.get(firstSplit - 1);
          top = start == 0 ? -1 : lcp.applyAsInt(start);
        } while (top == depth);
        visitor.accept(this);
        splits.truncate(firstSplit);
      }
      splits.push(row);
      top = value;
      if (row % REPORT == 0) {
        monitor.worked(REPORT);
      }
    }
  }

  /** Returns the node's first row. */
  public long start() {
    return start;
  }

  /** Returns the row after its last. */
  public long end() {
    return end;
  }

  /** Returns the length of its string. */
  public int depth() {
    return depth;
  }

  /** Returns the number of its children, at least 2. */
  public long children() {
    return splits.size() - firstSplit + 1;
  }

  /** Returns the first row of a child, or for {@code children()} the end. */
  public long childStart(long child) {
    return child == 0 ? start : child == children() ? end : splits.get(firstSplit + child - 1);
  }
}
