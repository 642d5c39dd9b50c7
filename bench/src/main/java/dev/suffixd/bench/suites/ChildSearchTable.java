package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.bench.subjects.Trial;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.ScanningTree;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Binary against linear search for a child, by the size of the alphabet (Ohlebusch and Gog). */
final class ChildSearchTable {

  private static final int QUESTIONS = 40_000;
  private static final int TOKENS = 10_000;
  private static final List<Integer> SIZES = List.of(4, 20, 64, 250, TOKENS);

  private ChildSearchTable() {}

  static FigureTable measure(Setup setup) throws IOException {
    FigureTable table =
        new FigureTable(
            "µs for a child on the way from the root to a leaf, in %d random symbols, with"
                    .formatted(RandomText.SYMBOLS)
                + " `balanced`, `super-cartesian` and `direct`.",
            List.of("alphabet", "binary search", "linear search", "ratio"));
    for (int size : SIZES) {
      Alphabet alphabet = size == TOKENS ? Alphabet.TOKENS : Alphabet.BYTES;
      ShardFormat format =
          new ShardFormat(alphabet, Layout.BALANCED, Tree.SUPER_CARTESIAN, Lcp.DIRECT);
      Path text = RandomText.write(setup, alphabet, size);
      try (SuffixdIndex index = new SuffixdIndex(setup, format, text)) {
        String name = size + " " + alphabet;
        Trial<TreeOperation.Question> trial =
            Trial.of(TreeOperation.CHILD, index.read(ChildSearchTable::descents), index);
        double binary = trial.run(name, asked -> index.operation(TreeOperation.CHILD, asked));
        double linear = trial.run(name, asked -> index.read(shard -> scan(shard, asked)));
        table.add(name, List.of(binary, linear, linear / binary));
      }
    }
    return table;
  }

  private static Answers scan(Shard shard, List<TreeOperation.Question> questions) {
    return TreeOperation.CHILD.time(questions, ((ScanningTree) shard.tree())::childByScan);
  }

  /** Returns the steps from the root to random leaves. */
  private static List<TreeOperation.Question> descents(Shard shard) {
    SuffixTree tree = shard.tree();
    SuffixArray array = shard.suffixArray();
    Random random = new Random(1);
    List<TreeOperation.Question> steps = new ArrayList<>();
    while (steps.size() < QUESTIONS) {
      int leaf = random.nextInt(array.length());
      for (long node = RowRange.of(0, array.length()); RowRange.size(node) > 1; ) {
        long symbol = array.symbol(leaf, tree.depth(node));
        if (symbol == SuffixArray.END) {
          break;
        }
        steps.add(new TreeOperation.Question(node, symbol));
        node = tree.child(node, symbol);
      }
    }
    return steps;
  }
}
