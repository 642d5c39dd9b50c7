package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.Monitor;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.ShardSize;
import dev.suffixd.shard.codec.TreeFormat;
import dev.suffixd.shard.esa.BottomUp;
import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.shard.sort.Workspace;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * The fully-compressed suffix trees (Ocker 3). They store a sample of the nodes, such that fewer
 * than δ suffix links lead from any inner node to a sampled one, and no LCP array.
 *
 * <p>A node is sampled if it is the root, or if its depth is a multiple of δ/2 and δ/2 suffix links
 * lead to it from another inner node. That is at most one inner node in δ/2, and far fewer in text
 * with few long repeats. Building takes linear time, but for a search among the children of the
 * nodes that the binary variant splits.
 *
 * <p>Format: δ/2 (4 bytes), then the sections of {@link SampledNodes}, of {@link AllDepths} or
 * {@link SparseDepths}, and for the binary variant those of {@link BinaryNodes}.
 */
public final class SampledKind implements TreeFormat {
  private static final String STRIDE = "tree.stride";

  /** The δ of the sparse variant, over ⌈log log n⌉. */
  private static final int SPARSE_FACTOR = 4;

  /** What is stored with the sampled nodes. */
  public enum Variant {
    /** The depth of each (Ocker 3.1). */
    PLAIN,
    /** The depths of a few (Ocker 3.2). */
    SPARSE,
    /** The depth of each, and a binary tree that leads to their children (Ocker 3.3). */
    BINARY
  }

  private final Variant variant;
  private final int delta;

  /** Writes trees with a δ up to 1,024, or for 0 with the one that suits each shard's size. */
  public SampledKind(Variant variant, int delta) {
    this.variant = variant;
    this.delta = delta;
  }

  /** Without most depths, a δ of Θ(log log n) already keeps the sample in o(n) bits (3.2.3). */
  private int stride(int rows) {
    int usual = (variant == Variant.SPARSE ? SPARSE_FACTOR : log(rows)) * log(log(rows));
    return Math.max(1, (delta > 0 ? delta : usual) / 2);
  }

  private static int log(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2, value) - 1);
  }

  @Override
  public Needs needs() {
    return Needs.LCP_AND_POSITIONS;
  }

  /**
   * LCP values take four bytes. On one repeated symbol, the traversal's stack takes eight more.
   * With the usual δ, the sample fits in the memory that the sorter has freed. With a small one it
   * does not.
   */
  @Override
  public int memoryPerRow() {
    return 12 + (variant == Variant.BINARY ? 72 : 32) / stride(ShardSize.MAX_ROWS);
  }

  @Override
  public void write(SortedSuffixes suffixes, Ints lcp, SectionWriter out, Monitor monitor)
      throws IOException {
    int stride = stride(suffixes.length());
    try (Workspace arena = new Workspace()) {
      Ints header = Ints.allocate(1, arena);
      header.set(0, stride);
      out.add(STRIDE, header.segment());
      LinkTargets targets = new LinkTargets(suffixes.positions(), lcp, stride, arena, monitor);
      Forest forest = new Forest(arena, monitor);
      Consumer<BottomUp> sampler =
          variant == Variant.BINARY
              ? new BinarySampler(suffixes, targets, forest)
              : node -> sample(node, targets, forest);
      BottomUp.traverse(suffixes.length(), row -> lcp.get((int) row), arena, monitor, sampler);
      if (forest.size() == 0) {
        forest.addAboveRoots(RowRange.of(0, suffixes.length()), 0, Forest.Role.SAMPLED);
      }
      SampledNodes.write(forest, out, arena);
      if (variant == Variant.SPARSE) {
        SparseDepths.write(forest, targets, stride, out, arena);
      } else {
        AllDepths.write(forest, stride, out, arena);
      }
      if (variant == Variant.BINARY) {
        BinaryNodes.write(forest, suffixes, out, arena);
      }
    }
  }

  private static void sample(BottomUp node, LinkTargets targets, Forest forest) {
    int depth = node.depth();
    if (depth == 0 || targets.leadTo(node)) {
      long rows = RowRange.of((int) node.start(), (int) node.end());
      int sampled = forest.addAboveRoots(rows, depth, Forest.Role.SAMPLED);
      forest.setSplit(sampled, (int) node.childStart(1));
      targets.settle(depth, sampled);
    }
  }

  @Override
  public SuffixTree open(Parts parts) {
    Sections in = parts.sections();
    LinkedSuffixArray array = parts.links();
    int stride =
        1
            + Objects.checkIndex(
                new Ints(in.section(STRIDE)).get(0) - 1, ShardFormat.MAX_TREE_SAMPLING / 2);
    BinaryNodes binary = variant == Variant.BINARY ? new BinaryNodes(in) : null;
    SampledNodes nodes = new SampledNodes(in, binary);
    Depths depths =
        variant == Variant.SPARSE
            ? new SparseDepths(in, nodes, array, stride)
            : new AllDepths(in, nodes, stride);
    return new FullyCompressedTree(array, stride, nodes, depths, binary);
  }
}
