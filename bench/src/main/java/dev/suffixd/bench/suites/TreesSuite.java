package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.harness.TreeOperation;
import dev.suffixd.bench.peers.PeerIndex;
import dev.suffixd.bench.report.Bounded;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.NodeQuestions;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.Lcp;
import dev.suffixd.shard.ShardFormat;
import dev.suffixd.shard.Tree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Suffix trees beside sdsl-lite's. It asks shards directly. */
final class TreesSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "dna", "sources");

  /** Twenty-one trees are built, so a quick run takes less text than other suites do. */
  private static final int QUICK_BYTES = 1 << 20;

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
    return "Suffix trees beside sdsl-lite's, on one thread, in batches of 1,000 unless a row says"
        + " otherwise. A quick run takes the first MiB, and smaller batches of slow moves.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    for (String corpus : setup.some(CORPORA)) {
      System.err.printf("trees: %s%n", corpus);
      compare(setup, corpus, report);
    }
  }

  /** No build is timed, so they all run side by side. They end before any operation is timed. */
  private static void compare(Setup setup, String corpus, Report report) throws IOException {
    Path text = setup.quick() ? setup.start(corpus, QUICK_BYTES) : setup.flat(corpus);
    long length = Files.size(text);
    try (PeerIndex sct3 = new PeerIndex(setup, "cst-sct3", text);
        PeerIndex sada = new PeerIndex(setup, "cst-sada", text);
        PeerIndex fully = new PeerIndex(setup, "cst-fully", text);
        SuffixdIndex usual = index(setup, text, Layout.BALANCED, null, null);
        SuffixdIndex direct =
            index(setup, text, Layout.BALANCED, Tree.SUPER_CARTESIAN, Lcp.DIRECT);
        SuffixdIndex sadakane = index(setup, text, Layout.BALANCED, Tree.SADAKANE, Lcp.COMPACT);
        SuffixdIndex small = index(setup, text, Layout.SMALL, null, null)) {
      sct3.buildSeconds(); // This waits for the build, as reading the sizes does for the others.
      report.add(SIZE, corpus, sizes(usual, sada).per(length));
      report.add(SMALL_SIZE, corpus, sizes(small, fully).per(length));
      double percent = 100 * (double) small.treeBytes() / (double) small.bytes();
      Bounded share = Bounded.of("the tree of `small`, on " + corpus, "% of the file", percent);
      report.add(corpus.equals("english") ? share.atMost(3) : share);

      TreeComparisons comparisons =
          new TreeComparisons(
              corpus, NodeQuestions.anywhere(direct), setup.quick() ? 0.02 : 0.15, report);
      int many = (setup.quick() ? 2 : 20) * TreeOperation.BATCH;
      int few = many / 10;
      comparisons.compare(
          "`super-cartesian`, `direct` : `cst-sct3`",
          direct,
          sct3,
          operation -> operation == TreeOperation.CHILD ? few : many);
      comparisons.compare(
          "`sadakane`, `compact` : `cst-sada`",
          sadakane,
          sada,
          operation ->
              operation == TreeOperation.CHILD || operation == TreeOperation.DEPTH ? few : many);
      comparisons.compare(
          "`fully-compressed` : `cst-fully`", small, fully, _ -> few / (setup.quick() ? 5 : 2));
    }
  }

  private static SuffixdIndex index(
      Setup setup, Path text, Layout layout, @Nullable Tree tree, @Nullable Lcp lcp)
      throws IOException {
    return new SuffixdIndex(setup, ShardFormat.of(Alphabet.BYTES, layout, tree, lcp), text);
  }

  private static Figures sizes(SuffixdIndex ours, PeerIndex peer) throws IOException {
    return new Figures((double) ours.bytes(), (double) peer.bytes());
  }
}
