package dev.suffixd.bench;

import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.RowRange;
import dev.suffixd.shard.Shard;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Suffix trees beside sdsl-lite's, then beside each other. It asks shards directly. */
final class TreesSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "dna");

  private static final Measure BUILD =
      Measure.speed("`balanced` : `cst-sct3`, build", "s").withTarget(1.5);
  private static final Measure SIZE =
      Measure.size("`balanced` : `cst-sada`, size", "× the text").withTarget(1);
  private static final Measure SMALL_SIZE =
      Measure.size("`small` : `cst-fully`, size", "× the text").withTarget(1.1);

  @Override
  public String name() {
    return "trees";
  }

  @Override
  public String description() {
    return "Suffix trees beside sdsl-lite's and beside each other, on one thread.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    for (String corpus : CORPORA) {
      System.err.printf("trees: %s%n", corpus);
      compare(setup, corpus, report);
    }
    System.err.println("trees: every layout and tree");
    FormatTables.add(setup, report);
    System.err.println("trees: child search");
    report.add(ChildSearchTable.measure(setup));
  }

  /** The two builds that are timed run alone, and the others side by side. */
  private static void compare(Setup setup, String corpus, Report report) throws IOException {
    Path text = setup.flat(corpus);
    long length = Files.size(text);
    try (SuffixdIndex usual = index(setup, text, Layout.BALANCED, null, null);
        SdslIndex sct3 = new SdslIndex(setup, "cst-sct3", text)) {
      report.add(BUILD, corpus, new Figures(usual.buildSeconds(), sct3.buildSeconds()));
      try (SdslIndex sada = new SdslIndex(setup, "cst-sada", text);
          SdslIndex fully = new SdslIndex(setup, "cst-fully", text);
          SuffixdIndex direct =
              index(setup, text, Layout.BALANCED, Tree.SUPER_CARTESIAN, Lcp.DIRECT);
          SuffixdIndex sadakane = index(setup, text, Layout.BALANCED, Tree.SADAKANE, Lcp.COMPACT);
          SuffixdIndex small = index(setup, text, Layout.SMALL, null, null)) {
        report.add(SIZE, corpus, sizes(usual, sada).per(length));
        report.add(SMALL_SIZE, corpus, sizes(small, fully).per(length));
        double percent = 100 * (double) small.treeBytes() / (double) small.bytes();
        Bounded share = Bounded.of("the tree of `small`, on " + corpus, "% of the file", percent);
        report.add(corpus.equals("english") ? share.atMost(3) : share);
        Moves moves = new Moves(corpus, NodeQuestions.anywhere(direct), report);
        moves.compare("`super-cartesian`, `direct` : `cst-sct3`", direct, sct3, 20_000, 2_000);
        moves.compare("`sadakane`, `compact` : `cst-sada`", sadakane, sada, 20_000, 2_000);
        moves.compare("`fully-compressed` : `cst-fully`", small, fully, 300, 300);
      }
    }
  }

  private static SuffixdIndex index(
      Setup setup, Path text, Layout layout, @Nullable Tree tree, @Nullable Lcp lcp)
      throws IOException {
    return new SuffixdIndex(setup, ShardFormat.of(Alphabet.BYTES, layout, tree, lcp), text);
  }

  private static Figures sizes(SuffixdIndex ours, SdslIndex peer) throws IOException {
    return new Figures((double) ours.bytes(), (double) peer.bytes());
  }

  /** The duels on one corpus. */
  private record Moves(String corpus, NodeQuestions questions, Report report) {
    /** Takes the questions in a round: of most moves, and of depth and child. */
    void compare(String pair, SuffixdIndex ours, SdslIndex peer, int quick, int slow)
        throws IOException {
      List<Figures> times = new ArrayList<>();
      for (Move move : Move.values()) {
        int count = move == Move.CHILD || move == Move.DEPTH ? slow : quick;
        Duel<Move.Question> duel =
            new Duel<>(
                asked -> ours.read(shard -> answer(shard, move, asked)),
                asked -> peer.move(move, asked),
                question -> "%s, %s, %s of %s".formatted(corpus, pair, move, question),
                _ -> count);
        times.add(
            duel.run(
                Stream.generate(() -> questions.draw(move, count)).limit(Duel.ROUNDS).toList()));
        report.add(Measure.speed(pair + ", " + move, "µs"), corpus, times.getLast());
      }
      Measure mean = Measure.speed(pair + ", geometric mean of the five", "µs").withTarget(1);
      report.add(mean, corpus, Figures.geometricMean(times));
    }

    /**
     * The peer finds each node from its rows just before, which fills caches. So does this side.
     */
    private static Answers answer(Shard shard, Move move, List<Move.Question> asked) {
      for (Move.Question question : asked) {
        long rows = question.rows();
        if (move != Move.LCA && RowRange.size(rows) > 1 && shard.tree().lca(rows) != rows) {
          throw new Disagreement("one of suffixd's trees has no node with " + question);
        }
      }
      return move.answer(shard, asked);
    }
  }
}
