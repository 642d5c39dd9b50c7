package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.bench.subjects.Trial;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.SearchMethod;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import dev.suffixd.shard.index.Ranges;
import dev.suffixd.shard.index.SuffixArray;
import dev.suffixd.shard.read.Shard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Each search method beside the layout's own, as in Fischer 7.7 and Ohlebusch and Gog 6. */
final class MethodsSuite implements Suite {
  private static final int TOKENS = 10_000;
  private static final List<Integer> SIZES = List.of(4, 20, 250, TOKENS);
  private static final List<Integer> LENGTHS = List.of(5, 50, 500);
  private static final int PATTERNS = 20_000;

  @Override
  public String name() {
    return "methods";
  }

  @Override
  public String description() {
    return "The values of `--search`, on one thread. All must find the same rows.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    List<String> heads = new ArrayList<>(List.of("layout, tree, text"));
    for (int length : LENGTHS) {
      for (SearchMethod method : SearchMethod.values()) {
        heads.add("`%s`, m = %d".formatted(method, length));
      }
    }
    FigureTable table =
        new FigureTable("µs for a pattern of m symbols that occurs, 20 in a call.", heads);
    for (Tree tree : List.of(Tree.SUPER_CARTESIAN, Tree.CHILD_TABLE, Tree.RMQ)) {
      measureAlphabets(setup, Layout.FAST, tree, table);
    }
    measureAlphabets(setup, Layout.BALANCED, Tree.SUPER_CARTESIAN, table);
    ShardFormat words = ShardFormat.of(Alphabet.BYTES, Layout.WORDS, Tree.RMQ, null);
    measure(setup, words, setup.flat("english"), "english", table);
    report.add(table);
  }

  private static void measureAlphabets(Setup setup, Layout layout, Tree tree, FigureTable table)
      throws IOException {
    for (int size : setup.some(SIZES)) {
      Alphabet alphabet = size == TOKENS ? Alphabet.TOKENS : Alphabet.BYTES;
      ShardFormat format = ShardFormat.of(alphabet, layout, tree, null);
      measure(setup, format, RandomText.write(setup, alphabet, size), "σ = " + size, table);
    }
  }

  /** Keeps the second of two runs, since the first also compiles the code. */
  private static void measure(
      Setup setup, ShardFormat format, Path text, String about, FigureTable table)
      throws IOException {
    String name = "`%s`, `%s`, %s".formatted(format.layout(), format.tree(), about);
    try (SuffixdIndex index = new SuffixdIndex(setup, format, text)) {
      for (int run = 0; run < 2; run++) {
        List<Double> figures = new ArrayList<>();
        for (int length : LENGTHS) {
          List<byte[]> patterns = index.read(shard -> draw(shard, setup.fewer(PATTERNS), length));
          Answers expected = index.find(SearchMethod.LAYOUT, patterns);
          Trial<byte[]> trial =
              new Trial<>("find", patterns, expected, found -> found.numbers().size());
          for (SearchMethod method : SearchMethod.values()) {
            figures.add(trial.run(name + ", " + method, some -> index.find(method, some)));
          }
        }
        table.add(name, figures);
      }
    }
  }

  /** Returns the starts of random rows' suffixes. */
  private static List<byte[]> draw(Shard shard, int count, int length) {
    SuffixArray array = shard.suffixArray();
    return new Random(length)
        .ints(0, array.length())
        .map(array::position)
        .filter(start -> start + length <= shard.size().symbols())
        .limit(count)
        .mapToObj(start -> array.extract(new Ranges().add(0, start, start + length)))
        .toList();
  }
}
