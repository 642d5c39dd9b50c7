package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.LinkedSuffixArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.Ints;
import dev.suffixd.succinct.DirectCodes;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.RankedBits;
import java.io.IOException;
import java.lang.foreign.Arena;

/**
 * The depths of a few sampled nodes (Ocker 3.2). A depth of b bits is in band b. It is stored if it
 * is a multiple of b × δ/2, and so many links lead to its node from another in the band. Any other
 * depth takes O(δ log depth) links to find.
 *
 * <p>Format: the places in pre-order of the nodes that have one, as an {@link EliasFano} sequence,
 * and the {@link DirectCodes} of depth / (δ/2), in which one of band b takes O(b) bits.
 */
final class SparseDepths implements Depths {
  private static final String NODES = "tree.depths.nodes";
  private static final String VALUES = "tree.depths.values";

  /** More strides than lie between any sampled node and a stored depth or the root. */
  private static final int MOST_STRIDES = 8 * Integer.SIZE;

  private final EliasFano numbers;
  private final DirectCodes strides;
  private final SampledNodes nodes;
  private final LinkedSuffixArray array;
  private final int stride;

  SparseDepths(Sections in, SampledNodes nodes, LinkedSuffixArray array, int stride) {
    this.numbers = EliasFano.open(in.section(NODES));
    this.strides = DirectCodes.open(in.section(VALUES));
    this.nodes = nodes;
    this.array = array;
    this.stride = stride;
  }

  static void write(Forest forest, LinkTargets targets, int stride, SectionWriter out, Arena arena)
      throws IOException {
    RankedBits stored = choose(forest, targets, stride, arena);
    EliasFano.Builder numbers = EliasFano.builder(stored.ones(), forest.size(), arena);
    Ints strides = Ints.allocate(stored.ones(), arena);
    int[] count = {0};
    forest.forEachSampled((node, number) -> {
      if (stored.get(node)) {
        numbers.add(number);
        strides.set(count[0]++, forest.depth(node) / stride);
      }
    });
    out.add(NODES, numbers.build().segment());
    out.add(VALUES, DirectCodes.build(count[0], strides::get, arena, _ -> {}).segment());
  }

  /** Each sampled node stands for the nodes, one stride deeper, whose links lead to it. */
  private static RankedBits choose(Forest forest, LinkTargets targets, int stride, Arena arena) {
    PackedArray.Builder seen = PackedArray.builder(forest.size(), 1, arena);
    RankedBits.Builder stored = RankedBits.builder(forest.size(), arena);
    forest.forEachSampled((node, _) -> {
      int source = forest.depth(node) + stride;
      int band = band(source);
      if (source % (band * stride) == 0 && band(source - band * stride) == band) {
        int target = node;
        for (int i = 1; i < band; i++) {
          target = targets.target(forest.split(target));
        }
        if (seen.get(target) == 0) {
          seen.set(target, 1);
          stored.flip(target);
        }
      }
    });
    return stored.build();
  }

  private static int band(int depth) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(depth);
  }

  /**
   * Needs no depth (Lemma 6): going back along the chain, it keeps the lower of the sampled node
   * there and the Weiner link of what it had. The last sampled node that it takes is exact.
   */
  @Override
  public int linksToSample(LinkChain chain) {
    int best = 2 * stride - 1;
    long lowest = nodes.rows(nodes.above(chain.range(best)));
    for (int links = best - 1; links >= stride; links--) {
      lowest = array.prepend(lowest, chain.symbol(links));
      long sampled = nodes.rows(nodes.above(chain.range(links)));
      if (RowRange.size(sampled) <= RowRange.size(lowest)) {
        lowest = sampled;
        best = links;
      }
    }
    return best;
  }

  /** A stride of links leads from a sampled node to another. */
  @Override
  public int of(long node) {
    long rows = nodes.rows(node);
    int first = RowRange.start(rows);
    int last = RowRange.end(rows) - 1;
    long reached = node;
    for (int taken = 0; taken < MOST_STRIDES; taken++) {
      if (reached == SampledNodes.ROOT) {
        return taken * stride;
      }
      long number = nodes.number(reached);
      long index = numbers.rank(number);
      if (index < numbers.length() && numbers.get(index) == number) {
        return (taken + strides.get(index)) * stride;
      }
      for (int i = 0; i < stride; i++) {
        first = array.next(first);
        last = array.next(last);
      }
      reached = nodes.above(RowRange.of(first, last + 1));
    }
    throw new IndexOutOfBoundsException("the suffix links lead to no stored depth");
  }
}
