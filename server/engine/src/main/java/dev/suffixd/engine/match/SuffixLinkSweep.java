package dev.suffixd.engine.match;

import dev.suffixd.engine.step.StepContext;
import dev.suffixd.shard.index.Patterns;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.search.Comparison;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Finds the spans that follow a given one by suffix links, as in Chang and Lawler's matching
 * statistics. Where the match cannot go on, it drops its first symbol: it takes the link of the
 * last node that it has passed, and goes down again from node to node without reading the text.
 *
 * <p>Time: O(1) moves in the tree for each symbol of the query, amortised. A link leads at most one
 * node nearer to the root, and each move down passes a node.
 */
final class SuffixLinkSweep {
  private static final int LEAF = Integer.MAX_VALUE;
  private static final int FEW_LINKS = 32;

  /** A link takes about as long as searching for so many symbols. */
  private static final int SYMBOLS_A_LINK = 64;

  private final QueryText query;
  private final int runEnd;
  private int start;
  private int end;

  /** The lowest node whose string the match starts with. */
  private long node;

  private int depth;

  /** The highest node whose string starts with the match. */
  private long locus;

  SuffixLinkSweep(QueryText query, Span first, int runEnd, LiveRows live) {
    this.query = query;
    this.runEnd = runEnd;
    this.start = first.start();
    this.end = first.end();
    // The span's own rows may include others that are out of scope.
    Patterns string = query.patterns(new int[] {end}, new int[] {end - start}, 1);
    this.locus = live.context().suffixArray().find(string, live.context().monitor())[0];
    SuffixTree tree = tree(live);
    this.node = depthOf(tree, locus) == end - start ? locus : tree.parent(locus);
    this.depth = tree.depth(node);
  }

  private static SuffixTree tree(LiveRows live) {
    return live.context().live().shard().tree().watchedBy(live.context().monitor());
  }

  private static int depthOf(SuffixTree tree, long node) {
    return RowRange.size(node) > 1 ? tree.depth(node) : LEAF;
  }

  /** Returns the next span, unless it starts so much later that searching for it is faster. */
  Optional<Span> next(LiveRows live) {
    int least = Math.max(1, end - start - Math.max(FEW_LINKS, (end - start) / SYMBOLS_A_LINK));
    SuffixTree tree = tree(live);
    int before = end;
    while (end == before && end - start > least) {
      dropFirst(tree, live);
      lengthen(tree, live);
    }
    return end == before ? Optional.empty() : Optional.of(new Span(end, end - start, locus, -1));
  }

  private void dropFirst(SuffixTree tree, LiveRows live) {
    start++;
    if (depth > 0) {
      long[] range = {node};
      live.context().live().shard().links().shorten(range);
      node = tree.lca(range[0]);
      depth--;
    }
    for (locus = node; depth < end - start; node = locus) {
      live.context().monitor().worked(1);
      locus = tree.child(node, query.symbol(start + depth));
      int below = depthOf(tree, locus);
      Objects.checkIndex(depth, below); // A damaged tree must not loop.
      if (below > end - start) {
        return;
      }
      depth = below;
    }
  }

  /**
   * Goes on only from a node. Inside an edge the text has one way to go on, which is the one that
   * the longer match had.
   */
  private void lengthen(SuffixTree tree, LiveRows live) {
    while (depth == end - start && end < runEnd) {
      live.context().monitor().worked(1);
      long child = tree.child(node, query.symbol(end));
      if (!live.occurs(child)) {
        return;
      }
      locus = child;
      int below = depthOf(tree, child);
      end = start + matched(Math.min(below, runEnd - start), live);
      if (end - start == below) {
        node = child;
        depth = below;
      }
    }
  }

  /** Returns the match's length, up to {@code most}, along the edge that it has just entered. */
  private int matched(int most, LiveRows live) {
    if (most <= depth + 1) {
      return depth + 1;
    }
    StepContext context = live.context();
    SuffixArray array = context.suffixArray();
    Comparison edge = new Comparison(start);
    edge.aim(context.documents(), array.position(RowRange.start(locus)), depth + 1, most);
    Comparison.run(
        List.of(edge), query.symbols(), query.alphabet().width(), array, context.monitor());
    return edge.shared();
  }
}
