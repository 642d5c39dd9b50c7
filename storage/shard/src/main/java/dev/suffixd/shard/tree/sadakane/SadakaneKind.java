package dev.suffixd.shard.tree.sadakane;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import dev.suffixd.succinct.BalancedParentheses;
import dev.suffixd.succinct.Leaves;
import dev.suffixd.succinct.RankedBits;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Objects;

/** Writes and opens a {@link SadakaneTree}. */
public final class SadakaneKind implements TreeFormat {
  private static final String PARENTHESES = "tree.parentheses";
  private static final String LEAVES = "tree.leaves";
  private static final int REPORT = 1 << 18;

  /**
   * Each row is a leaf, with an opening parenthesis before it for every node that starts there and
   * a closing one after it for every node that ends there. A pass to the left counts the first and
   * a pass to the right the second, each with a stack of the depths of the nodes that it is in.
   */
  @Override
  public void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor)
      throws IOException {
    int rows = suffixes.length();
    lcp.set(0, -1);
    try (Workspace workspace = new Workspace()) {
      RankedBits starts = countStarts(lcp, rows, workspace, monitor);
      BalancedParentheses.Builder builder =
          BalancedParentheses.builder(2 * (rows + starts.ones()), workspace);
      long read = rows - starts.ones();
      long written = 0;
      // This stack lies in the part of the array that is read already.
      int top = 0;
      for (int row = 0; row < rows; row++) {
        while (starts.get(read++)) {
          builder.set(written++);
        }
        builder.set(written);
        written += 2;
        int next = row + 1 < rows ? lcp.get(row + 1) : -1;
        for (; lcp.get(top) > next; top--) {
          written++;
        }
        if (lcp.get(top) < next) {
          lcp.set(++top, next);
        }
        report(row, monitor);
      }
      BalancedParentheses parentheses = builder.build();
      out.add(PARENTHESES, parentheses.segment());
      out.add(LEAVES, Leaves.build(parentheses, workspace).segment());
    }
  }

  /**
   * Returns 2n bits that end in, for each row, a one for every node that starts there and a zero.
   */
  private static RankedBits countStarts(Ints lcp, int rows, Arena arena, Monitor monitor) {
    RankedBits.Builder starts = RankedBits.builder(2L * rows, arena);
    try (Workspace workspace = new Workspace()) {
      Ints depths = Ints.allocate(rows, workspace);
      depths.set(0, -1);
      int top = 0;
      long written = 2L * rows;
      for (int row = rows - 1; row >= 0; row--) {
        int value = lcp.get(row);
        written--;
        for (; depths.get(top) > value; top--) {
          starts.set(--written);
        }
        if (depths.get(top) < value) {
          depths.set(++top, value);
        }
        report(row, monitor);
      }
    }
    return starts.build();
  }

  private static void report(int row, Monitor monitor) {
    if (row % REPORT == REPORT - 1) {
      monitor.worked(REPORT);
    }
  }

  @Override
  public SuffixTree open(Parts parts) {
    BalancedParentheses parentheses =
        BalancedParentheses.open(parts.sections().section(PARENTHESES));
    return new SadakaneTree(
        parentheses,
        Leaves.open(parts.sections().section(LEAVES), parentheses),
        Objects.requireNonNull(parts.lcp()),
        parts.array());
  }
}
