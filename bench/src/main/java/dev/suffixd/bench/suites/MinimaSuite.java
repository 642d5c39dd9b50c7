package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.MatrixSparseTable;
import dev.suffixd.bench.peers.SparseTable;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.bench.suites.MinimaComparison.Built;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.index.RowRange;
import dev.suffixd.shard.index.SuffixTree;
import dev.suffixd.succinct.CompressedMinima;
import dev.suffixd.succinct.EngineeredMinima;
import dev.suffixd.succinct.MatrixMinima;
import dev.suffixd.succinct.Minima;
import dev.suffixd.succinct.RangeMinima;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.LongToIntFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;

/** The succinct library's range minima beside sdsl-lite's and a sparse table. */
final class MinimaSuite implements Suite {
  private static final String SUCCINCT = "`RangeMinima`";
  private static final String ENGINEERED = "`EngineeredMinima`";
  private static final int SHORT_RANGE = 100;
  private static final int SHORT_SIDE = 10;

  @Override
  public String name() {
    return "minima";
  }

  @Override
  public String description() {
    return "The succinct library's range minima beside sdsl-lite's `rmq_succinct_sct` and a sparse"
        + " table. Sizes leave out the values, which all but sdsl-lite's read to answer.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    int length = setup.quick() ? 1 << 20 : 1 << 24;
    Random random = new Random(1);
    int[] values = random.ints(length, 0, Integer.MAX_VALUE).toArray();
    MinimaComparison comparison = arrays(setup, report, "random values", values);
    report.add(size(comparison, SUCCINCT).atMost(7 / 8.0));
    report.add(size(comparison, ENGINEERED).atMost(1 / 4.0));
    arrays(setup, report, "values of the LCP array of english", lcp(setup, length, report));
    Arrays.setAll(values, i -> i % 1000);
    arrays(setup, report, "values in rising runs of 1,000", values);
    int side = setup.quick() ? 256 : 1024;
    matrices(setup, report, side, random.ints((long) side * side, 0, Integer.MAX_VALUE).toArray());
  }

  private static Bounded size(MinimaComparison comparison, String name) {
    return Bounded.of("size of " + name, "bytes a value", comparison.bytesPerValue(name));
  }

  private static MinimaComparison arrays(Setup setup, Report report, String what, int[] values)
      throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      arrayComparison(Arrays.copyOf(values, values.length / 4), arena); // Compiles the builders.
      MinimaComparison comparison = arrayComparison(values, arena);
      String caption =
          "%,d %s. A short range has 1 to %d values, and a long one any number."
              .formatted(values.length, what, SHORT_RANGE);
      report.add(comparison.run(setup, caption, SHORT_RANGE, setup.fewer(100_000)));
      return comparison;
    }
  }

  private static MinimaComparison arrayComparison(int[] values, Arena arena) {
    int length = values.length;
    LongToIntFunction ints = i -> values[(int) i];
    LongUnaryOperator longs = i -> values[(int) i];
    MinimaComparison comparison = new MinimaComparison(values, length);
    comparison.enter(SUCCINCT, () -> built(RangeMinima.build(length, ints, false, arena, _ -> {})));
    comparison.enter(
        SUCCINCT + " with medians",
        () -> built(RangeMinima.build(length, ints, true, arena, _ -> {})));
    comparison.enter(
        SUCCINCT + " nested", () -> built(RangeMinima.buildNested(length, ints, arena, _ -> {})));
    comparison.enter(
        ENGINEERED, () -> built(EngineeredMinima.build(length, longs, arena, _ -> {})));
    comparison.enter(
        "`CompressedMinima`", () -> built(CompressedMinima.build(length, longs, arena, _ -> {})));
    comparison.enter(
        "sparse table",
        () -> {
          SparseTable table = new SparseTable(values);
          return new Built(table.bytes(), box -> table.leftmost(box.left(), box.right()));
        });
    return comparison;
  }

  private static Built built(Minima minima) {
    return new Built(minima.segment().byteSize(), box -> minima.leftmost(box.left(), box.right()));
  }

  private static void matrices(Setup setup, Report report, int side, int[] values)
      throws IOException {
    try (Arena arena = Arena.ofConfined()) {
      matrixComparison(Arrays.copyOf(values, values.length / 4), side / 2, arena); // Likewise.
      String caption =
          ("%,d × %<,d random values. A short query has sides of 1 to %d, and a long one any."
                  + " sdsl-lite's is built on the rows one after another, and asked for each row.")
              .formatted(side, SHORT_SIDE);
      report.add(
          matrixComparison(values, side, arena)
              .run(setup, caption, SHORT_SIDE, setup.fewer(10_000)));
    }
  }

  private static MinimaComparison matrixComparison(int[] values, int side, Arena arena) {
    IntBinaryOperator cells = (row, column) -> values[row * side + column];
    MinimaComparison comparison = new MinimaComparison(values, side);
    comparison.enter(
        "`MatrixMinima`",
        () -> {
          MatrixMinima minima = MatrixMinima.build(side, side, cells, arena, _ -> {});
          return new Built(
              minima.segment().byteSize(),
              box -> {
                MatrixMinima.Cell cell =
                    minima.minimum(box.top(), box.bottom(), box.left(), box.right());
                return (long) cell.row() * side + cell.column();
              });
        });
    comparison.enter(
        "sparse table",
        () -> {
          MatrixSparseTable table = new MatrixSparseTable(values, side);
          return new Built(table.bytes(), table::first);
        });
    return comparison;
  }

  /** Returns the string depth at which each pair of neighbouring leaves branches. */
  private static int[] lcp(Setup setup, int length, Report report) throws IOException {
    ShardFormat format = new ShardFormat(Alphabet.BYTES, Layout.FAST, Tree.RMQ, Lcp.DIRECT);
    try (SuffixdIndex index = new SuffixdIndex(setup, format, setup.start("english", length))) {
      double bits = (double) index.treeBytes() * Byte.SIZE / length;
      report.add(
          Bounded.of("the tree `rmq`, without its LCP values", "bits a symbol", bits).atMost(5));
      return index.read(shard -> {
        SuffixTree tree = shard.tree();
        return IntStream.range(0, length)
            .map(row -> tree.depth(tree.lca(RowRange.of(row, row + 2))))
            .toArray();
      });
    }
  }
}
