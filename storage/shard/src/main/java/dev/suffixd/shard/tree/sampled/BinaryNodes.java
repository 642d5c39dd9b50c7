package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.sort.SortedSuffixes;
import dev.suffixd.succinct.BalancedParentheses;
import dev.suffixd.succinct.EliasFano;
import dev.suffixd.succinct.PackedArray;
import dev.suffixd.succinct.RankedBits;
import java.io.IOException;
import java.lang.foreign.Arena;

/**
 * The sampled binary tree, in which a sampled node's child is found by the bits of its symbol's
 * code, with no look at the text (Ocker 3.3.3 and 3.3.4). O(log σ) steps.
 *
 * <p>Space: about four nodes for each of the δ-sampled tree. Format: the {@link
 * BalancedParentheses}; {@link RankedBits} that mark those of the δ-sampled tree; a {@link
 * PackedArray} with, for each node in pre-order, twice the bit that it branches on, plus 1 if it is
 * a pseudo node; and the symbols that occur, as an {@link EliasFano} sequence. The leaf mapping is
 * that of {@link SampledNodes}.
 */
final class BinaryNodes {
  private static final String SHAPE = "tree.binary.shape";
  private static final String SAMPLED = "tree.binary.sampled";
  private static final String BRANCHES = "tree.binary.branches";
  private static final String SYMBOLS = "tree.binary.symbols";

  private final BalancedParentheses shape;
  private final RankedBits sampled;
  private final PackedArray branches;
  private final EliasFano symbols;
  private final EliasFano leaves;

  BinaryNodes(Sections in) {
    this.shape = BalancedParentheses.open(in.section(SHAPE));
    this.sampled = RankedBits.open(in.section(SAMPLED));
    this.branches = PackedArray.open(in.section(BRANCHES));
    this.symbols = EliasFano.open(in.section(SYMBOLS));
    this.leaves = EliasFano.open(in.section(SampledNodes.LEAVES));
  }

  static void write(Forest forest, SortedSuffixes suffixes, SectionWriter out, Arena arena)
      throws IOException {
    int lastCode = suffixes.codes() - 1;
    int highestBit = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(lastCode | 1);
    BalancedParentheses.Builder shape = BalancedParentheses.builder(2L * forest.size(), arena);
    RankedBits.Builder sampled = RankedBits.builder(2L * forest.size(), arena);
    PackedArray.Builder branches = PackedArray.builder(forest.size(), 2L * highestBit + 1, arena);
    long[] place = {0};
    long[] number = {0};
    forest.walk((node, opens) -> {
      Forest.Role role = forest.role(node);
      if (opens) {
        shape.set(place[0]);
        branches.set(number[0]++, 2L * forest.bit(node) + (role == Forest.Role.PSEUDO ? 1 : 0));
      }
      if (role == Forest.Role.SAMPLED) {
        sampled.flip(place[0]);
      }
      place[0]++;
    });
    long greatest = Math.max(0, suffixes.symbols().applyAsLong(lastCode));
    EliasFano.Builder symbols = EliasFano.builder(lastCode, greatest, arena);
    for (int code = 1; code <= lastCode; code++) {
      symbols.add(suffixes.symbols().applyAsLong(code));
    }
    out.add(SHAPE, shape.build().segment());
    out.add(SAMPLED, sampled.build().segment());
    out.add(BRANCHES, branches.build().segment());
    out.add(SYMBOLS, symbols.build().segment());
  }

  /** Returns how many of the parentheses before a place are the δ-sampled tree's. */
  long sampledBefore(long place) {
    return sampled.rank(place);
  }

  /** Returns the place here of a parenthesis of the δ-sampled tree. */
  long placeOfSampled(long place) {
    return sampled.select(place);
  }

  /**
   * Returns the rows of a δ-sampled node's child by a symbol, if that child is stored. If not, it
   * returns no rows, or those of any other node below.
   */
  long search(long sampledNode, long symbol) {
    long code = symbols.rank(symbol) + 1;
    long node = placeOfSampled(sampledNode);
    long branch = branches.get(shape.rank(node));
    for (int step = 0; step < Integer.SIZE && shape.isOpen(node + 1); step++) {
      node++;
      if ((code >>> (branch >>> 1) & 1) != 0) {
        long second = shape.findClose(node) + 1;
        node = shape.isOpen(second) ? second : node;
      }
      branch = branches.get(shape.rank(node));
      if ((branch & 1) == 0) {
        return RowRange.of((int) leaves.get(node), (int) leaves.get(shape.findClose(node)));
      }
    }
    return RowRange.EMPTY;
  }
}
