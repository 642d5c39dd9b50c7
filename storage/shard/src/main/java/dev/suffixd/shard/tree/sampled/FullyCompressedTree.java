package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.tree.SearchRunner;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves in a suffix tree of which only a sample is stored (Ocker 3.1.2): follow suffix links to the
 * root or a sampled node, answer there, and come back by backward search. Each move takes O(δ)
 * steps of ψ and LF, and a depth with {@link SparseDepths} O(δ log depth). These far outweigh the
 * cost of setting up a batch. So a single move runs as a batch of one.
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
  private final SearchRunner runner;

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
    this.runner = new SearchRunner(array, null);
  }

  @Override
  public int depth(long node) {
    return depth(chains(node)[0]);
  }

  @Override
  public int[] depths(long[] ranges) {
    return Arrays.stream(chains(ranges)).mapToInt(this::depth).toArray();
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
    return lcas(new long[] {range})[0];
  }

  @Override
  public long[] lcas(long[] ranges) {
    LinkChain[] chains = chains(ranges);
    return WayBack.follow(array, chains.length, i -> toNode(chains[i]));
  }

  private WayBack toNode(LinkChain chain) {
    if (chain.reachesRoot()) {
      return new WayBack(chain, chain.length(), root);
    }
    int links = depths.linksToSample(chain);
    return new WayBack(chain, links, nodes.rows(nodes.above(chain.range(links))));
  }

  @Override
  public long parent(long node) {
    return parents(new long[] {node})[0];
  }

  /**
   * A node's parent is the lower of two nodes: the lca with the row before the node, and the lca
   * with the row after it.
   */
  @Override
  public long[] parents(long[] children) {
    long[] joints = new long[2 * children.length];
    for (int i = 0; i < children.length; i++) {
      joints[2 * i] = joint(RowRange.start(children[i]));
      joints[2 * i + 1] = joint(RowRange.end(children[i]));
    }
    LinkChain[] chains = chains(joints);
    long[] parents =
        WayBack.follow(
            array, children.length, i -> toNode(longer(chains[2 * i], chains[2 * i + 1])));
    // If neither chain reaches the root, the left one was used. The right may lead to a deeper
    // node.
    int[] open =
        indexes(
            children.length,
            i ->
                !chains[2 * i].reachesRoot()
                    && !chains[2 * i + 1].reachesRoot()
                    && RowRange.end(parents[i]) != RowRange.end(children[i]));
    long[] rights = WayBack.follow(array, open.length, k -> toNode(chains[2 * open[k] + 1]));
    for (int k = 0; k < open.length; k++) {
      if (RowRange.size(rights[k]) < RowRange.size(parents[open[k]])) {
        parents[open[k]] = rights[k];
      }
    }
    return parents;
  }

  /** Returns the range of a row and the row before it, or the root if either does not exist. */
  private long joint(int row) {
    return row == 0 || row == RowRange.end(root) ? root : RowRange.of(row - 1, row + 1);
  }

  private static LinkChain longer(LinkChain left, LinkChain right) {
    return left.length() >= right.length() ? left : right;
  }

  @Override
  public long child(long node, long symbol) {
    return children(new long[] {node}, new long[] {symbol})[0];
  }

  @Override
  public long[] children(long[] parents, long[] symbols) {
    LinkChain[] chains = chains(parents);
    long[] children = new long[parents.length];
    int[] shallow = indexes(parents.length, i -> chains[i].reachesRoot());
    put(
        children,
        shallow,
        WayBack.follow(
            array, shallow.length, k -> toChild(chains[shallow[k]], symbols[shallow[k]])));
    int[] deep = indexes(parents.length, i -> !chains[i].reachesRoot());
    if (deep.length > 0) {
      put(
          children,
          deep,
          binary != null
              ? searchBlindly(binary, deep, chains, symbols)
              : runner.run(
                  deep.length,
                  k ->
                      new RunSearch(
                          parents[deep[k]], 0, depth(chains[deep[k]]), symbols[deep[k]])));
    }
    return children;
  }

  /** Takes a chain that reaches the root. */
  private WayBack toChild(LinkChain chain, long symbol) {
    return new WayBack(chain, chain.length(), array.prepend(root, symbol));
  }

  private WayBack toChild(BinaryNodes binary, LinkChain chain, int links, long symbol) {
    return new WayBack(chain, links, binary.search(nodes.above(chain.range(links)), symbol));
  }

  /**
   * If a node has the child, then the sampled node's child is stored. If it does not, the search
   * finds a node with another symbol, or the backward search ends with no rows.
   */
  private long[] searchBlindly(BinaryNodes binary, int[] deep, LinkChain[] chains, long[] symbols) {
    WayBack[] ways = new WayBack[deep.length];
    int[] lengths = new int[deep.length];
    for (int k = 0; k < deep.length; k++) {
      LinkChain chain = chains[deep[k]];
      int links = depths.linksToSample(chain);
      ways[k] = toChild(binary, chain, links, symbols[deep[k]]);
      lengths[k] = links + depths.of(nodes.above(chain.range(links)));
    }
    long[] found = WayBack.follow(array, deep.length, k -> ways[k]);
    int[] some = indexes(deep.length, k -> RowRange.size(found[k]) > 0);
    long[] read =
        array.symbols(
            Arrays.stream(some).map(k -> RowRange.start(found[k])).toArray(),
            Arrays.stream(some).map(k -> lengths[k]).toArray(),
            some.length);
    for (int j = 0; j < some.length; j++) {
      if (read[j] != symbols[deep[some[j]]]) {
        found[some[j]] = RowRange.EMPTY;
      }
    }
    return found;
  }

  @Override
  public long childFrom(long node, int firstRow) {
    return childrenFrom(node, firstRow, 1)[0];
  }

  /** Follows the node's links once for all of them. */
  @Override
  public long[] childrenFrom(long node, int firstRow, int most) {
    int end = RowRange.end(node);
    if (firstRow + 1 == end) {
      return new long[] {RowRange.of(firstRow, end)};
    }
    LinkChain chain = chains(node)[0];
    int depth = depth(chain);
    LongStream.Builder children = LongStream.builder();
    for (int row = firstRow, left = most; left > 0 && row < end; left--) {
      long child = firstChild(RowRange.of(row, end), chain, depth);
      children.add(child);
      row = RowRange.end(child);
    }
    return children.build().toArray();
  }

  /** Returns the first child among a node's last rows. */
  private long firstChild(long rows, LinkChain chain, int depth) {
    int row = RowRange.start(rows);
    long symbol = RowRange.size(rows) == 1 ? SuffixArray.END : array.symbol(row, depth);
    if (symbol == SuffixArray.END) {
      return RowRange.of(row, row + 1);
    }
    if (!chain.reachesRoot() && binary == null) {
      return runner.run(new RunSearch(rows, 1, depth, symbol));
    }
    WayBack way =
        binary == null || chain.reachesRoot()
            ? toChild(chain, symbol)
            : toChild(binary, chain, depths.linksToSample(chain), symbol);
    return WayBack.follow(array, 1, _ -> way)[0];
  }

  private LinkChain[] chains(long... ranges) {
    return LinkChain.follow(array, ranges, delta);
  }

  private static int[] indexes(int count, IntPredicate wanted) {
    return IntStream.range(0, count).filter(wanted).toArray();
  }

  private static void put(long[] all, int[] indexes, long[] values) {
    for (int k = 0; k < indexes.length; k++) {
      all[indexes[k]] = values[k];
    }
  }
}
