package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.SortedSuffixes;
import java.util.function.Consumer;

/**
 * Chooses the nodes of the sampled binary tree in one bottom-up traversal: the δ-sampled nodes,
 * their claimed children (Ocker 3.3.1), and each node of the binary suffix tree that has chosen
 * nodes on both sides (3.3.3).
 *
 * <p>The binary suffix tree is never built. Where a node needs its part of it, its children are
 * halved by the bits of their codes. All ends of documents have the code 0, so they stay together
 * and cost one step.
 */
final class BinarySampler implements Consumer<BottomUp> {
  private final SortedSuffixes suffixes;
  private final LinkTargets targets;
  private final Forest forest;

  /** Whether the current node has pending claims. */
  private boolean claimed;

  BinarySampler(SortedSuffixes suffixes, LinkTargets targets, Forest forest) {
    this.suffixes = suffixes;
    this.targets = targets;
    this.forest = forest;
  }

  @Override
  public void accept(BottomUp node) {
    claimed = targets.leadTo(node);
    if (claimed || node.depth() == 0) {
      forest.pushRoot(choose(node, 0, node.children(), Forest.Role.SAMPLED));
    } else if (forest.hasRoots(2, (int) node.start())) {
      forest.pushRoot(choose(node, 0, node.children(), Forest.Role.ADDED));
    }
  }

  /**
   * Returns the highest chosen node among some children, or none. It works from right to left, as
   * roots and claims come, and calls itself no deeper than a code has bits.
   */
  private int choose(BottomUp node, long from, long to, Forest.Role role) {
    long rows = RowRange.of((int) node.childStart(from), (int) node.childStart(to));
    int start = RowRange.start(rows);
    if (role != Forest.Role.SAMPLED && !isClaimed(node, start) && !forest.hasRoots(1, start)) {
      return Forest.NONE;
    }
    int first = code(node, from);
    int last = code(node, to - 1);
    int right = Forest.NONE;
    int left = Forest.NONE;
    int bit = 0;
    if (first != last) {
      bit = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(first ^ last);
      long middle = firstWithBit(node, from, to, bit);
      right = choose(node, middle, to, Forest.Role.PSEUDO);
      left = choose(node, from, middle, Forest.Role.PSEUDO);
    } else {
      left = chooseChild(node, rows, first == 0);
    }
    if (role != Forest.Role.SAMPLED && (left == Forest.NONE || right == Forest.NONE)) {
      return Math.max(left, right);
    }
    int chosen = forest.add(rows, node.depth(), role);
    forest.setBit(chosen, bit);
    adopt(chosen, right);
    adopt(chosen, left);
    return chosen;
  }

  /** Takes the claims and the root in one child, or in all ends, which are never chosen. */
  private int chooseChild(BottomUp node, long rows, boolean ends) {
    int start = RowRange.start(rows);
    boolean wanted = !ends && isClaimed(node, start);
    while (isClaimed(node, start)) {
      targets.take(node.depth());
    }
    int below = forest.hasRoots(1, start) ? forest.popRoot() : Forest.NONE;
    if (!wanted || (below != Forest.NONE && forest.rows(below) == rows)) {
      return below;
    }
    int child = forest.add(rows, 0, Forest.Role.ADDED);
    adopt(child, below);
    return child;
  }

  private void adopt(int node, int child) {
    if (child != Forest.NONE) {
      forest.adopt(node, child);
    }
  }

  private boolean isClaimed(BottomUp node, int fromRow) {
    return claimed && targets.lastRow(node.depth()) >= fromRow;
  }

  private long firstWithBit(BottomUp node, long from, long to, int bit) {
    long low = from + 1;
    long high = to - 1;
    while (low < high) {
      long middle = (low + high) >>> 1;
      if ((code(node, middle) >>> bit & 1) == 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int code(BottomUp node, long child) {
    int position = suffixes.positions().get((int) node.childStart(child));
    return suffixes.text().get(position + node.depth());
  }
}
