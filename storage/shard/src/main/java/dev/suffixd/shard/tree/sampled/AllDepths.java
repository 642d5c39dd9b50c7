package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.succinct.PackedArray;
import java.io.IOException;
import java.lang.foreign.Arena;

/**
 * The depth of every sampled node (Ocker 3.1.2).
 *
 * <p>Space: O(s log(n/δ)) bits. Format: a {@link PackedArray} of depth / (δ/2), in pre-order.
 */
final class AllDepths implements Depths {
  private static final String SECTION = "tree.depths";

  private final PackedArray strides;
  private final SampledNodes nodes;
  private final int stride;

  AllDepths(Sections in, SampledNodes nodes, int stride) {
    this.strides = PackedArray.open(in.section(SECTION));
    this.nodes = nodes;
    this.stride = stride;
  }

  static void write(Forest forest, int stride, SectionWriter out, Arena arena) throws IOException {
    PackedArray.Builder strides =
        PackedArray.builder(forest.sampled(), forest.deepest() / stride, arena);
    forest.forEachSampled((node, number) -> strides.set(number, forest.depth(node) / stride));
    out.add(SECTION, strides.build().segment());
  }

  /**
   * The number of links plus the depth of the sampled ancestor is greatest where that sum is the
   * exact depth (Lemma 3).
   */
  @Override
  public int linksToSample(LinkChain chain) {
    int best = stride;
    int greatest = 0;
    for (int links = stride; links < 2 * stride; links++) {
      int depth = links + of(nodes.above(chain.range(links)));
      if (depth > greatest) {
        greatest = depth;
        best = links;
      }
    }
    return best;
  }

  @Override
  public int of(long node) {
    return (int) strides.get(nodes.number(node)) * stride;
  }
}
