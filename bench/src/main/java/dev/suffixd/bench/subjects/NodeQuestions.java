package dev.suffixd.bench.subjects;

import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.shard.index.LcpArray;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws the inputs of tree operations, the same in every run. A node is the lowest common ancestor
 * of a random row and the row before it, but never the root. Leaves are random leaves of that node,
 * and a child is the one that contains a random leaf.
 */
public final class NodeQuestions {
  private final SuffixdIndex index;
  private final ToIntFunction<Random> splits;
  private final Random random = new Random(3);

  private NodeQuestions(SuffixdIndex index, ToIntFunction<Random> splits) {
    this.index = index;
    this.splits = splits;
  }

  /** Draws from all nodes of an index. Any other index of the same text has the same nodes. */
  public static NodeQuestions anywhere(SuffixdIndex index) {
    int rows = index.read(shard -> shard.suffixArray().length());
    return new NodeQuestions(index, random -> 1 + random.nextInt(rows - 1));
  }

  /** Draws from the nodes of at least some depth, in an index with an LCP array. */
  public static NodeQuestions deep(SuffixdIndex index, int depth) {
    int[] rows =
        index.read(shard -> {
          LcpArray lcp = shard.lcp().orElseThrow();
          return IntStream.range(1, shard.suffixArray().length())
              .filter(row -> lcp.get(row) >= depth)
              .toArray();
        });
    return new NodeQuestions(index, random -> rows[random.nextInt(rows.length)]);
  }

  public List<TreeOperation.Question> draw(TreeOperation operation, int count) {
    return index.read(shard ->
        Stream.generate(() -> tryDrawing(operation, shard))
            .flatMap(Optional::stream)
            .limit(count)
            .toList());
  }

  private Optional<TreeOperation.Question> tryDrawing(TreeOperation operation, Shard shard) {
    SuffixTree tree = shard.tree();
    int split = splits.applyAsInt(random);
    long node = tree.lca(RowRange.of(split - 1, split + 1));
    if (RowRange.start(node) == 0) {
      return Optional.empty();
    }
    int leaf = random.nextInt(RowRange.start(node), RowRange.end(node));
    return switch (operation) {
      case SUFFIX_LINK, DEPTH -> Optional.of(new TreeOperation.Question(node, 0));
      case LCA -> {
        int drawn = random.nextInt(RowRange.start(node), RowRange.end(node) - 1);
        int other = drawn < leaf ? drawn : drawn + 1;
        yield Optional.of(
            new TreeOperation.Question(
                RowRange.of(Math.min(leaf, other), Math.max(leaf, other) + 1), 0));
      }
      case PARENT, CHILD -> {
        long symbol = shard.suffixArray().symbol(leaf, tree.depth(node));
        yield symbol == SuffixArray.END
            ? Optional.empty()
            : Optional.of(
                new TreeOperation.Question(
                    operation == TreeOperation.CHILD ? node : tree.child(node, symbol), symbol));
      }
    };
  }
}
