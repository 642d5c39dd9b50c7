package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.LinkedSuffixArray;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.SuffixArray;
import dev.suffixd.shard.SuffixTree;
import org.jspecify.annotations.Nullable;

/**
 * Moves in a suffix tree of which only a sample is stored (Ocker 3.1.2): follow suffix links to the
 * root or a sampled node, answer there, and come back by backward search. Each takes O(δ) steps of
 * ψ and LF.
 *
 * <p>The child of a node less deep than δ is a backward search for its string. That of a deeper one
 * is a binary search that reads O(log n) symbols, or with {@link BinaryNodes} a blind search that
 * reads one.
 */
final class FullyCompressedTree implements SuffixTree {
  private final LinkedSuffixArray array;
  private final int delta;
  private final long root;
  private final SampledNodes nodes;
  private final Depths depths;
  private final @Nullable BinaryNodes binary;

  FullyCompressedTree(
      LinkedSuffixArray array,
      int stride,
      SampledNodes nodes,
      Depths depths,
      @Nullable BinaryNodes binary) {
    this.array = array;
    this.delta = 2 * stride;
    this.root = RowRange.of(0, array.length());
    this.nodes = nodes;
    this.depths = depths;
    this.binary = binary;
  }

  @Override
  public int depth(long node) {
    return depth(chain(node));
  }

  private int depth(LinkChain chain) {
    if (chain.reachesRoot()) {
      return chain.length();
    }
    int links = depths.linksToSample(chain);
    return links + depths.of(nodes.above(chain.range(links)));
  }

  @Override
  public long lca(long range) {
    return node(chain(range));
  }

  private long node(LinkChain chain) {
    if (chain.reachesRoot()) {
      return chain.back(chain.length(), root);
    }
    int links = depths.linksToSample(chain);
    return chain.back(links, nodes.rows(nodes.above(chain.range(links))));
  }

  /** The lower of the nodes that join this one to the row before it and to the row after it. */
  @Override
  public long parent(long node) {
    int start = RowRange.start(node);
    int end = RowRange.end(node);
    if (start == 0) {
      return root;
    }
    LinkChain left = chain(RowRange.of(start - 1, start + 1));
    if (end == array.length()) {
      return node(left);
    }
    LinkChain right = chain(RowRange.of(end - 1, end + 1));
    if (left.reachesRoot() || right.reachesRoot()) {
      return node(left.length() >= right.length() ? left : right);
    }
    long before = node(left);
    if (RowRange.end(before) == end) {
      return before;
    }
    long after = node(right);
    return RowRange.size(before) <= RowRange.size(after) ? before : after;
  }

  @Override
  public long child(long node, long symbol) {
    LinkChain chain = chain(node);
    if (chain.reachesRoot()) {
      return chain.back(chain.length(), array.prepend(root, symbol));
    }
    if (binary != null) {
      return searchBlindly(binary, chain, symbol);
    }
    int depth = depth(chain);
    int start = firstAbove(RowRange.start(node), RowRange.end(node), depth, symbol - 1);
    return RowRange.of(start, firstAbove(start, RowRange.end(node), depth, symbol));
  }

  /**
   * If the node has the child, the sampled node's is stored. If not, what the search finds has
   * another symbol, or vanishes on the way back.
   */
  private long searchBlindly(BinaryNodes binary, LinkChain chain, long symbol) {
    int links = depths.linksToSample(chain);
    long sampled = nodes.above(chain.range(links));
    long found = chain.back(links, binary.search(sampled, symbol));
    return RowRange.size(found) > 0
            && array.symbol(RowRange.start(found), links + depths.of(sampled)) == symbol
        ? found
        : RowRange.EMPTY;
  }

  @Override
  public long childFrom(long node, int firstRow) {
    int end = RowRange.end(node);
    long leaf = RowRange.of(firstRow, firstRow + 1);
    if (firstRow + 1 == end) {
      return leaf;
    }
    LinkChain chain = chain(node);
    int depth = depth(chain);
    long symbol = array.symbol(firstRow, depth);
    if (symbol == SuffixArray.END) {
      return leaf;
    }
    if (chain.reachesRoot()) {
      return chain.back(depth, array.prepend(root, symbol));
    }
    if (binary != null) {
      int links = depths.linksToSample(chain);
      return chain.back(links, binary.search(nodes.above(chain.range(links)), symbol));
    }
    return RowRange.of(firstRow, firstAbove(firstRow + 1, end, depth, symbol));
  }

  /** Returns the first of some rows whose symbol at a depth is greater than one, or their end. */
  private int firstAbove(int start, int end, int depth, long symbol) {
    int low = start;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (array.symbol(middle, depth) <= symbol) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private LinkChain chain(long range) {
    return new LinkChain(array, range, delta);
  }
}
