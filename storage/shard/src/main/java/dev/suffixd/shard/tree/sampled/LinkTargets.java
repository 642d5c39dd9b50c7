package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.succinct.RankedBits;
import java.lang.foreign.Arena;
import java.util.function.IntConsumer;

/**
 * Tells a bottom-up traversal which nodes δ/2 suffix links lead to, without following any link.
 *
 * <p>Take two neighbouring rows that part at a depth that is a multiple of δ/2, and at least δ.
 * Each makes a <em>claim</em>: the suffix that is δ/2 symbols shorter has an ancestor that is δ/2
 * less deep, which is to be sampled. Claims are filed by text position. As the traversal passes
 * their rows they move to a list for their depth, so a node finds exactly its own there. They lie
 * in just those of its children that the child sampling wants (Ocker 3.3.1).
 *
 * <p>Space: n + n/7 bits, 4n/(δ/2) bytes, and 12 bytes for each row with a claim.
 */
final class LinkTargets {
  private static final int REPORT = 1 << 18;

  private final Ints positions;
  private final Ints lcp;
  private final int stride;
  private final Monitor monitor;

  /** The positions of the shorter suffixes. The k-th has the claims 2k and 2k + 1. */
  private final RankedBits claimed;

  /** For each of them the row of the longer suffix, and once it is passed its own. */
  private final Ints rows;

  /** For each multiple of the stride, 1 + the last waiting claim, or 0. */
  private final Ints lists;

  /** For a waiting claim the rest of its list, and for a settled one its node. */
  private final Ints next;

  private int passed;

  LinkTargets(Ints positions, Ints lcp, int stride, Arena arena, Monitor monitor) {
    this.positions = positions;
    this.lcp = lcp;
    this.stride = stride;
    this.monitor = monitor;
    RankedBits.Builder marks = RankedBits.builder(positions.length(), arena);
    forEachClaimant(row -> marks.flip(positions.get(row) + stride));
    this.claimed = marks.build();
    this.rows = Ints.allocate(claimed.ones(), arena);
    this.next = Ints.allocate(2 * claimed.ones(), arena);
    this.lists = Ints.allocate(positions.length() / stride + 1L, arena);
    forEachClaimant(row -> rows.set(indexOf(row), row));
  }

  private void forEachClaimant(IntConsumer action) {
    boolean before = false;
    for (int row = 0; row < positions.length(); row++) {
      boolean after = claimsAt(row + 1);
      if (before || after) {
        action.accept(row);
      }
      before = after;
      report(row);
    }
  }

  private boolean claimsAt(int split) {
    int depth = split < positions.length() ? lcp.get(split) : 0;
    return depth >= 2 * stride && depth % stride == 0;
  }

  private int indexOf(int claimant) {
    return (int) claimed.rank(positions.get(claimant) + stride);
  }

  /** Tells whether claims wait for a node. If so, take them all before the traversal goes on. */
  boolean leadTo(BottomUp node) {
    if (node.depth() < stride || node.depth() % stride != 0) {
      return false;
    }
    for (int end = (int) node.end(); passed < end; passed++) {
      int position = positions.get(passed);
      if (claimed.get(position)) {
        enlist((int) claimed.rank(position));
      }
      report(passed);
    }
    return lastRow(node.depth()) >= 0;
  }

  private void enlist(int index) {
    int claimant = rows.get(index);
    rows.set(index, passed);
    for (int side = 0; side < 2; side++) {
      if (claimsAt(claimant + side)) {
        int list = lcp.get(claimant + side) / stride - 1;
        next.set(2 * index + side, lists.get(list));
        lists.set(list, 2 * index + side + 1);
      }
    }
  }

  /** Returns the last row with a claim that waits at a multiple of the stride, or -1. */
  int lastRow(int depth) {
    int head = lists.get(depth / stride);
    return head == 0 ? -1 : rows.get((head - 1) / 2);
  }

  /** Takes the claim of {@link #lastRow}, and returns it. */
  int take(int depth) {
    int claim = lists.get(depth / stride) - 1;
    lists.set(depth / stride, next.get(claim));
    return claim;
  }

  /** Takes all claims that wait at a depth, and notes their node. */
  void settle(int depth, int node) {
    while (lastRow(depth) >= 0) {
      next.set(take(depth), node);
    }
  }

  /** Returns the settled node δ/2 links from the one, at least δ deep, that has a split. */
  int target(int split) {
    return next.get(2 * indexOf(split));
  }

  private void report(int row) {
    if (row % REPORT == REPORT - 1) {
      monitor.worked(REPORT / 4);
    }
  }
}
