package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Answers;
import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.Timed;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.bench.harness.TreeOperation.Question;
import dev.suffixd.bench.peers.PeerIndex;
import dev.suffixd.bench.report.FigureTable;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.NodeQuestions;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.bench.subjects.Trial;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Size against speed of the fully-compressed trees, by δ (Ocker, figure 27). */
final class SamplingSuite implements Suite {
  private static final List<Integer> DELTAS = List.of(128, 64, 32, 16, 8, 4);
  private static final List<Tree> TREES = Stream.of(Tree.values()).filter(Tree::isSampled).toList();
  private static final int BYTES = 16 << 20;
  private static final int QUESTIONS = 10_000;

  @Override
  public String name() {
    return "sampling";
  }

  @Override
  public String description() {
    return "The fully-compressed trees on `small` by δ, beside sdsl-lite's `cst_fully`, on the"
        + " first 16 MiB of english. Each makes one move at a time, on one thread.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    Path text = setup.start("english", BYTES);
    Curves curves = new Curves(trials(setup, text), Files.size(text));
    for (int delta : setup.some(DELTAS)) {
      System.err.printf("sampling: δ = %d%n", delta);
      try (PeerIndex peer = new PeerIndex(setup, "cst-fully-" + delta, text)) {
        curves.add("cst-fully", delta, peer.bytes(), (move, asked) -> ask(peer, move, asked));
      }
      for (Tree tree : TREES) {
        ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.SMALL, tree, null);
        try (SuffixdIndex index = new SuffixdIndex(setup, format.withTreeSampling(delta), text)) {
          curves.add(tree.toString(), delta, index.bytes(), index::operation);
        }
      }
    }
    report.add(curves.table);
    Path points = Files.write(setup.newFolder().resolve("points.tsv"), curves.lines);
    Path picture = setup.peers().resolveSibling("tree-sampling.svg");
    Timed.program(setup.python("sampling_plot.py", points, picture), 0);
    System.err.println("sampling: drew " + picture);
  }

  private static Map<TreeOperation, Trial<Question>> trials(Setup setup, Path text)
      throws IOException {
    Map<TreeOperation, Trial<Question>> trials = new EnumMap<>(TreeOperation.class);
    ShardFormat format = ShardFormat.of(Alphabet.BYTES, Layout.FAST, null, null);
    try (SuffixdIndex index = new SuffixdIndex(setup, format, text)) {
      NodeQuestions questions = NodeQuestions.anywhere(index);
      for (TreeOperation move : TreeOperation.values()) {
        trials.put(move, Trial.of(move, questions.draw(move, setup.fewer(QUESTIONS)), index));
      }
    }
    return trials;
  }

  private static Answers ask(PeerIndex peer, TreeOperation move, List<Question> asked) {
    try {
      return peer.operation(move, asked);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The points so far, for the report and for the picture. */
  private static final class Curves {
    private final Map<TreeOperation, Trial<Question>> trials;
    private final long symbols;
    private final List<String> lines = new ArrayList<>();
    private final FigureTable table;

    Curves(Map<TreeOperation, Trial<Question>> trials, long symbols) {
      this.trials = trials;
      this.symbols = symbols;
      List<String> heads = new ArrayList<>(List.of("tree, δ", "× the text"));
      trials.keySet().forEach(move -> heads.add(move.toString()));
      this.table = new FigureTable("The whole index's size, and µs for a move.", heads);
      lines.add(String.join("\t", heads.subList(2, heads.size())));
    }

    /** Keeps the second of two runs of each move, since the first also compiles the code. */
    void add(
        String tree,
        int delta,
        long bytes,
        BiFunction<TreeOperation, List<Question>, Answers> side) {
      String name = "`%s`, %d".formatted(tree, delta);
      List<Double> figures = new ArrayList<>(List.of((double) bytes / (double) symbols));
      trials.forEach((move, trial) -> {
        var _ = trial.run(name, asked -> side.apply(move, asked));
        figures.add(trial.run(name, asked -> side.apply(move, asked)));
      });
      table.add(name, figures);
      lines.add(
          tree
              + "\t"
              + delta
              + "\t"
              + String.join("\t", figures.stream().map(Report::number).toList()));
    }
  }
}
