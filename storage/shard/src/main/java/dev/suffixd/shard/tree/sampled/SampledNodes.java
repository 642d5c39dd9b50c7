package dev.suffixd.shard.tree.sampled;

import dev.suffixd.shard.file.SectionWriter;
import dev.suffixd.shard.file.Sections;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.succinct.BalancedParentheses;
import dev.suffixd.succinct.EliasFano;
import java.io.IOException;
import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/**
 * The δ-sampled tree (Ocker 3.1.1). A node is the place of its opening parenthesis.
 *
 * <p>Space: O(s log(n/s)) bits for s nodes. Format: the {@link BalancedParentheses}, and the leaf
 * mapping as an {@link EliasFano} sequence of the rows before each parenthesis. With {@link
 * BinaryNodes} the mapping is of their parentheses, among which are these.
 */
final class SampledNodes {
  static final long ROOT = 0;

  private static final String SHAPE = "tree.shape";
  static final String LEAVES = "tree.leaves";

  private final BalancedParentheses shape;
  private final EliasFano leaves;
  private final @Nullable BinaryNodes binary;

  SampledNodes(Sections in, @Nullable BinaryNodes binary) {
    this.shape = BalancedParentheses.open(in.section(SHAPE));
    this.leaves = EliasFano.open(in.section(LEAVES));
    this.binary = binary;
  }

  static void write(Forest forest, SectionWriter out, Arena arena) throws IOException {
    int rows = forest.border(forest.size() - 1, false);
    BalancedParentheses.Builder shape = BalancedParentheses.builder(2L * forest.sampled(), arena);
    EliasFano.Builder leaves = EliasFano.builder(2L * forest.size(), rows, arena);
    long[] place = {0};
    forest.walk((node, opens) -> {
      leaves.add(forest.border(node, opens));
      if (forest.role(node) == Forest.Role.SAMPLED) {
        if (opens) {
          shape.set(place[0]);
        }
        place[0]++;
      }
    });
    out.add(SHAPE, shape.build().segment());
    out.add(LEAVES, leaves.build().segment());
  }

  /** Returns the lowest sampled node that has all of a range. */
  long above(long range) {
    long first = before(RowRange.start(range));
    long last = before(RowRange.end(range) - 1);
    return first == last ? around(first) : shape.lca(around(first), around(last));
  }

  /** Returns the last parenthesis before a row. */
  private long before(int row) {
    long count = leaves.rank(row + 1L);
    return (binary == null ? count : binary.sampledBefore(count)) - 1;
  }

  /** Returns the lowest node that is open just after a parenthesis. */
  private long around(long place) {
    return shape.isOpen(place) ? place : shape.enclose(shape.findOpen(place));
  }

  /** Returns a node's rows. */
  long rows(long node) {
    return RowRange.of(rowsBefore(node), rowsBefore(shape.findClose(node)));
  }

  private int rowsBefore(long place) {
    return (int) leaves.get(binary == null ? place : binary.placeOfSampled(place));
  }

  /** Returns a node's place in pre-order. */
  long number(long node) {
    return shape.rank(node);
  }
}
