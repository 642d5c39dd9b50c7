package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Comparison;
import dev.suffixd.bench.harness.Questions;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.NodeQuestions;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.bench.subjects.Trial;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Every layout with every tree, and the fully-compressed trees on the nodes where they differ. */
final class FormatTables {
  private static final int TEXT_BYTES = 16 << 20;
  private static final int QUICK_BYTES = 1 << 20;
  private static final int QUICK_FEWER = 100;
  private static final int QUESTIONS = 40_000;
  private static final int DEEP_QUESTIONS = 4_000;
  private static final int OCCURRENCES = 100_000;

  /** No less than δ, for a text of this size. */
  private static final int DEEP = 128;

  private static final Set<Tree> SAMPLED =
      EnumSet.of(Tree.FULLY_COMPRESSED, Tree.FULLY_COMPRESSED_SPARSE, Tree.FULLY_COMPRESSED_BINARY);

  private final long length;
  private final Trial<byte[]> count;
  private final Trial<byte[]> locate;
  private final Map<TreeOperation, Trial<TreeOperation.Question>> operations;
  private final Map<TreeOperation, Trial<TreeOperation.Question>> deepMoves;
  private final FigureTable formats;
  private final FigureTable variants;

  /** Draws the questions from one index, whose answers all others must give. */
  private FormatTables(byte[] text, SuffixdIndex reference, int fewer) {
    this.length = text.length;
    Questions questions = new Questions(text);
    List<byte[]> counted = join(questions.patterns(QUESTIONS / fewer / Comparison.ROUNDS));
    List<byte[]> located =
        join(
            questions.patternsWithOccurrences(
                OCCURRENCES / fewer / Comparison.ROUNDS, _ -> true, reference::count));
    this.count = new Trial<>("count", counted, reference.count(counted, 1), Answers::total);
    this.locate = new Trial<>("locate", located, reference.locate(located, 1), Answers::total);
    this.operations = trials(NodeQuestions.anywhere(reference), QUESTIONS / fewer, reference);
    this.deepMoves = trials(NodeQuestions.deep(reference, DEEP), DEEP_QUESTIONS / fewer, reference);
    String start = "the first " + Report.number((double) length / (1 << 20)) + " MiB of english";
    this.formats =
        new FigureTable(
            "Each layout and tree on %s. Times are µs; that of locate is for an occurrence."
                .formatted(start),
            heads("layout, tree, LCP", "× the text", "build, s", "count", "locate"));
    this.variants =
        new FigureTable(
            "The fully-compressed trees on `small` and %s: µs on nodes at least %d deep."
                .formatted(start, DEEP),
            heads("tree", "its KiB"));
  }

  static void add(Setup setup, Report report) throws IOException {
    Path text = setup.start("english", setup.quick() ? QUICK_BYTES : TEXT_BYTES);
    ShardFormat first = ShardFormat.of(Alphabet.BYTES, Layout.FAST, null, null);
    try (SuffixdIndex reference = new SuffixdIndex(setup, first, text)) {
      FormatTables tables =
          new FormatTables(Files.readAllBytes(text), reference, setup.quick() ? QUICK_FEWER : 1);
      for (ShardFormat format : ShardFormat.linked(Alphabet.BYTES)) {
        if (format.equals(first)) {
          tables.measure(format, reference);
        } else if (isShown(format)) {
          try (SuffixdIndex index = new SuffixdIndex(setup, format, text)) {
            tables.measure(format, index);
          }
        }
      }
      report.add(tables.formats);
      report.add(tables.variants);
    }
  }

  /** Each tree has its default LCP encoding, and the default tree of `balanced` has both. */
  private static boolean isShown(ShardFormat format) {
    return format.equals(ShardFormat.of(Alphabet.BYTES, format.layout(), format.tree(), null))
        || (format.layout() == Layout.BALANCED && format.tree() == Tree.SUPER_CARTESIAN);
  }

  private void measure(ShardFormat format, SuffixdIndex index) {
    List<Double> figures = new ArrayList<>();
    figures.add((double) index.bytes() / (double) length);
    figures.add(index.buildSeconds());
    figures.add(count.run(format, patterns -> index.count(patterns, 1)));
    figures.add(locate.run(format, patterns -> index.locate(patterns, 1)));
    figures.addAll(times(operations, format, index));
    String lcp = format.lcp() == Lcp.NONE ? "" : ", `" + format.lcp() + "`";
    formats.add("`%s`, `%s`%s".formatted(format.layout(), format.tree(), lcp), figures);
    if (format.layout() == Layout.SMALL && SAMPLED.contains(format.tree())) {
      List<Double> deep = new ArrayList<>(List.of((double) index.treeBytes() / 1024));
      deep.addAll(times(deepMoves, format, index));
      variants.add("`" + format.tree() + "`", deep);
    }
  }

  private static List<Double> times(
      Map<TreeOperation, Trial<TreeOperation.Question>> trials,
      ShardFormat format,
      SuffixdIndex index) {
    List<Double> times = new ArrayList<>();
    trials.forEach((operation, trial) ->
        times.add(trial.run(format, asked -> index.operation(operation, asked))));
    return times;
  }

  private static Map<TreeOperation, Trial<TreeOperation.Question>> trials(
      NodeQuestions questions, int count, SuffixdIndex reference) {
    Map<TreeOperation, Trial<TreeOperation.Question>> trials = new EnumMap<>(TreeOperation.class);
    for (TreeOperation operation : TreeOperation.values()) {
      trials.put(operation, Trial.of(operation, questions.draw(operation, count), reference));
    }
    return trials;
  }

  private static List<String> heads(String... first) {
    return Stream.concat(
            Stream.of(first), Stream.of(TreeOperation.values()).map(TreeOperation::toString))
        .toList();
  }

  private static List<byte[]> join(List<List<byte[]>> rounds) {
    return rounds.stream().flatMap(List::stream).toList();
  }
}
