package dev.suffixd.shard.codec.sparse;

import dev.suffixd.shard.BatchedMonitor;
import java.util.Objects;

/**
 * Counts a pattern's occurrences inside blocks by walking the sparse suffix tree. For each offset,
 * it follows every edge down to that depth, and the pattern's edges from there. That is cheap if
 * the pattern is nearly as long as a block or the alphabet is small, however often the pattern
 * occurs. It gives up if the walk becomes too expensive.
 */
final class WildcardCount {
  private final LinkedTrie tree;
  private final PackedPatterns patterns;
  private final BatchedMonitor progress;
  private int index;
  private int length;
  private int offset;
  private long steps;
  private long budget;

  WildcardCount(LinkedTrie tree, PackedPatterns patterns, BatchedMonitor progress) {
    this.tree = tree;
    this.patterns = patterns;
    this.progress = progress;
  }

  /** Returns a pattern's count, or -1 once that is seen to take more than {@code budget} steps. */
  int count(int pattern, long budget) {
    this.index = patterns.start(pattern);
    this.length = patterns.length(pattern);
    this.budget = budget;
    this.steps = 0;
    int last = tree.side().blockSize() - length;
    int count = 0;
    for (offset = 1; offset <= last; offset++) {
      long before = steps;
      count += below(tree.root(), -1);
      // A later offset has at least as many paths.
      if (steps + (steps - before) * (last - offset) > budget) {
        return -1;
      }
    }
    return count;
  }

  /** Returns the nodes and leaves that the latest count visited. */
  long steps() {
    return steps;
  }

  /** Counts below a node whose parent has the depth {@code above}. Recurses at most r deep. */
  private int below(int node, int above) {
    int depth = tree.depth(node);
    Objects.checkIndex(above + 1, depth + 1); // A damaged tree must not loop.
    if (!step() || !agrees(tree.start(node), Math.min(length, depth - offset))) {
      return 0;
    } else if (depth >= offset + length) {
      return tree.end(node) - tree.start(node);
    } else if (depth < offset) {
      return belowAll(node, depth);
    }
    long edge = tree.edge(node, patterns.code(index + depth - offset));
    if (edge < 0) {
      return 0;
    } else if (tree.inner().get(edge)) {
      return below((int) tree.inner().rank(edge), depth);
    }
    return agrees(tree.leaf(node, edge), length) ? 1 : 0;
  }

  /**
   * Iterates over ranks and not edges, since the pattern may follow a terminator, which has no
   * edge.
   */
  private int belowAll(int node, int depth) {
    int count = 0;
    int rank = tree.start(node);
    int end = (int) tree.inner().rank(tree.endEdge(node));
    for (int child = (int) tree.inner().rank(tree.firstEdge(node));
        child < end && steps <= budget;
        child++) {
      count += inLeaves(rank, tree.start(child)) + below(child, depth);
      rank = tree.end(child);
    }
    return count + inLeaves(rank, tree.end(node));
  }

  private int inLeaves(int from, int to) {
    int count = 0;
    for (int rank = from; rank < to && step(); rank++) {
      count += agrees(rank, length) ? 1 : 0;
    }
    return count;
  }

  /** Tells whether a rank's block has the pattern's first {@code count} symbols at the offset. */
  private boolean agrees(int rank, int count) {
    return count <= 0 || patterns.occursAt(index, count, tree.origin(rank) + offset);
  }

  private boolean step() {
    progress.add(1);
    return ++steps <= budget;
  }
}
