package dev.suffixd.shard.tree.cartesian;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.LoopProgress;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.BalancedParentheses;
import java.io.IOException;
import java.util.Objects;

/** Writes and opens a {@link SuperCartesianTree}. */
public final class SuperCartesianKind implements TreeFormat {
  private static final String SECTION = "tree.parentheses";
  private static final int BLOCK = 2048;

  /**
   * Algorithm 3 of the paper: a row closes the open rows with larger values, and then opens. The
   * stack of open values lies in the part of the array that is read already.
   */
  @Override
  public void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor)
      throws IOException {
    int rows = suffixes.length();
    try (Workspace workspace = new Workspace()) {
      BalancedParentheses.Builder parentheses = BalancedParentheses.builder(2L * rows, workspace);
      parentheses.set(0);
      lcp.set(0, -1);
      long[] opens = new long[Math.min(BLOCK, rows)];
      for (int row = 1, top = 0, count; row < rows; row += count) {
        count = Math.min(BLOCK, rows - row);
        top = push(lcp, row, count, top, opens);
        parentheses.set(opens, count);
        LoopProgress.at(row + count - 2L, monitor);
      }
      out.add(SECTION, parentheses.build().segment());
    }
  }

  /**
   * Finds where each row opens, and returns the new top. The stack is sorted, so four entries are
   * compared at once, which spares a branch that cannot be predicted.
   */
  private static int push(Ints lcp, int first, int count, int top, long[] opens) {
    for (int i = 0; i < count; i++) {
      int value = lcp.get(first + i);
      int closed = 4;
      while (closed == 4 && top >= 3) {
        closed =
            ((value - lcp.get(top)) >>> 31)
                + ((value - lcp.get(top - 1)) >>> 31)
                + ((value - lcp.get(top - 2)) >>> 31)
                + ((value - lcp.get(top - 3)) >>> 31);
        top -= closed;
      }
      while (closed == 4 && lcp.get(top) > value) {
        top--;
      }
      lcp.set(++top, value);
      opens[i] = 2L * (first + i) - top;
    }
    return top;
  }

  @Override
  public SuffixTree open(Parts parts) {
    return new SuperCartesianTree(
        BalancedParentheses.open(parts.sections().section(SECTION)),
        Objects.requireNonNull(parts.lcp()),
        parts.array());
  }
}
