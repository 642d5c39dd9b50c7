package dev.suffixd.shard.search;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.read.Shard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows a pattern down from the root (Gröpl 12.10; Fischer, algorithm 5.2). A step takes the
 * child by the pattern's next symbol, and compares the rest of that edge with the text.
 *
 * <p>Time: at most m of the tree's moves to a child, and m symbols compared. That is O(m log σ) on
 * the trees whose move is a binary search (Ohlebusch and Gog 4; Fischer 5.5 and 7.6.3).
 */
final class TopDownSearch extends PatternSearch<TopDownSearch.Descent> {
  /** A pattern's way down. Its first {@code most} symbols are the string of the node. */
  static final class Descent extends Lane {
    long node;

    Descent(Patterns patterns, int pattern, long root) {
      super(patterns, pattern);
      this.node = root;
    }
  }

  TopDownSearch(Shard shard, Patterns patterns, Monitor monitor) {
    super(shard, patterns, monitor);
  }

  @Override
  Descent start(int pattern) {
    return new Descent(patterns, pattern, RowRange.of(0, rows));
  }

  @Override
  List<Descent> step(List<Descent> lanes) {
    long[] symbols = new long[lanes.size()];
    Arrays.setAll(symbols, i -> symbol(lanes.get(i), lanes.get(i).most));
    long[] children = tree.children(nodes(lanes), symbols);
    List<Descent> found = new ArrayList<>();
    List<Descent> inner = new ArrayList<>();
    for (int i = 0; i < children.length; i++) {
      Descent lane = lanes.get(i);
      lane.node = children[i];
      lane.row = RowRange.start(lane.node);
      lane.known = lane.most + 1;
      lane.most = lane.length;
      if (RowRange.size(lane.node) > 0) {
        found.add(lane);
      }
      if (RowRange.size(lane.node) > 1 && lane.known < lane.length) {
        inner.add(lane);
      }
    }
    int[] depths = tree.depths(nodes(inner));
    for (int i = 0; i < depths.length; i++) {
      // The lower bound holds in any tree that is not damaged, and keeps one that is from looping.
      inner.get(i).most = Math.clamp(depths[i], inner.get(i).known, inner.get(i).length);
    }
    compare(found.stream().filter(lane -> lane.known < lane.most).toList());
    found.removeIf(lane -> lane.known < lane.most && lane.shared() < lane.most);
    found.forEach(lane -> lane.answer = lane.most == lane.length ? lane.node : RowRange.EMPTY);
    found.removeIf(lane -> lane.most == lane.length);
    return found;
  }

  private static long[] nodes(List<Descent> lanes) {
    long[] nodes = new long[lanes.size()];
    Arrays.setAll(nodes, i -> lanes.get(i).node);
    return nodes;
  }
}
