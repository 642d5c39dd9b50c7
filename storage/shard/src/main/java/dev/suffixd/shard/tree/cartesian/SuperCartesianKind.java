package dev.suffixd.shard.tree.cartesian;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.SuffixTree;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.shard.tree.TreeKind;
import dev.suffixd.succinct.BalancedParentheses;
import java.io.IOException;
import java.util.Objects;

/** Writes and opens a {@link SuperCartesianTree}. */
public final class SuperCartesianKind implements TreeKind {
  private static final String SECTION = "tree.parentheses";
  private static final int REPORT = 1 << 18;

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
      int top = 0;
      for (int row = 1; row < rows; row++) {
        int value = lcp.get(row);
        while (lcp.get(top) > value) {
          top--;
        }
        lcp.set(++top, value);
        parentheses.set(2L * row - top);
        if (row % REPORT == 0) {
          monitor.worked(REPORT);
        }
      }
      out.add(SECTION, parentheses.build().segment());
    }
  }

  @Override
  public SuffixTree open(Parts parts) {
    return new SuperCartesianTree(
        BalancedParentheses.open(parts.sections().section(SECTION)),
        Objects.requireNonNull(parts.lcp()),
        parts.array());
  }
}
