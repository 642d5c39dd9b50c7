package dev.suffixd.shard.esa;

import dev.suffixd.shard.Monitor;
import dev.suffixd.succinct.Internal;
import dev.suffixd.succinct.PackedArray;
import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.function.LongToIntFunction;

/**
 * The child table of an LCP array: up, down and next-ℓ-index in one array (Gröpl 12.8; Ohlebusch
 * and Gog 3). It gives each child of a node in O(1).
 *
 * <p>Space: log n bits a row. A slot holds its row's next split in the same node; or else the first
 * split of the outermost node that ends with its row, or of the last child that starts there.
 */
@Internal
public record ChildTable(PackedArray slots, LongToIntFunction lcp) {
  /** Builds the table in one traversal. */
  public static ChildTable build(long rows, LongToIntFunction lcp, Arena arena, Monitor monitor) {
    PackedArray.Builder slots = PackedArray.builder(rows, rows, arena);
    BottomUp.traverse(
        rows,
        lcp,
        arena,
        monitor,
        node -> {
          int before = node.start() == 0 ? -1 : lcp.applyAsInt(node.start());
          int after = node.end() == rows ? -1 : lcp.applyAsInt(node.end());
          slots.set(before <= after ? node.end() - 1 : node.start(), node.childStart(1));
          for (long child = 2; child < node.children(); child++) {
            slots.set(node.childStart(child - 1), node.childStart(child));
          }
        });
    return new ChildTable(slots.build(), lcp);
  }

  /** Returns where the second child of the inner node {@code [start, end)} starts. */
  public long firstSplit(long start, long end) {
    long up = slots.get(end - 1);
    long split = start < up && up < end ? up : slots.get(start);
    Objects.checkIndex(split - start - 1, end - start - 1);
    return split;
  }

  /** Returns the end of the child that starts at a split of a node, given its end and depth. */
  public long childEnd(long split, long end, int depth) {
    long next = slots.get(split);
    return split < next && next < end && lcp.applyAsInt(next) == depth ? next : end;
  }
}
