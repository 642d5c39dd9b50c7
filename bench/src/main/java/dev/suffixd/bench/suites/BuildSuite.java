package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.peers.PeerIndex;
import dev.suffixd.bench.peers.SortedText;
import dev.suffixd.bench.report.Figures;
import dev.suffixd.bench.report.Measure;
import dev.suffixd.bench.report.Report;
import dev.suffixd.bench.subjects.SuffixdIndex;
import dev.suffixd.shard.Alphabet;
import dev.suffixd.shard.Layout;
import dev.suffixd.shard.ShardFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Sorting and building one shard: the time beside the peers', and the memory. */
final class BuildSuite implements Suite {
  private static final List<String> CORPORA = List.of("english", "dna", "sources");
  private static final ShardFormat BALANCED =
      ShardFormat.of(Alphabet.BYTES, Layout.BALANCED, null, null);
  private static final int WARM_BYTES = 4 << 20;
  private static final int WARM_BUILDS = 2;

  private static final Measure DIVSUFSORT =
      Measure.speed("suffix sorting : `sa`", "s").withTarget(1);
  private static final Measure LIBSAIS =
      Measure.speed("suffix sorting : libsais", "s").withTarget(0.8);
  private static final Measure LIBSAIS_HELPED =
      Measure.speed("the same with two threads : libsais with one", "s").withTarget(1.2);
  private static final Measure ONE_THREAD =
      Measure.speed("`balanced` with its tree : `cst-sct3`", "s").withTarget(2);
  private static final Measure TWO_THREADS =
      Measure.speed("the same build with two threads, one shard", "s").withTarget(3);

  @Override
  public String name() {
    return "build";
  }

  @Override
  public String description() {
    return "Suffix sorting beside libdivsufsort and libsais, building one shard beside sdsl-lite,"
        + " and a build's memory. A quick run takes only english.";
  }

  @Override
  public void run(Setup setup, Report report) throws IOException {
    List<String> corpora = setup.some(CORPORA);
    for (String corpus : corpora) {
      for (int i = 0; i < WARM_BUILDS; i++) {
        build(setup, setup.start(corpus, WARM_BYTES), 1 + i % 2);
      }
    }
    for (String corpus : corpora) {
      System.err.printf("build: %s%n", corpus);
      Path text = setup.flat(corpus);
      compareSorts(setup, corpus, text, report);
      compareBuilds(setup, corpus, text, report);
    }
    System.err.println("build: memory");
    BuildPeaks.add(setup, corpora, report);
  }

  private static void compareSorts(Setup setup, String corpus, Path text, Report report)
      throws IOException {
    SortedText divsufsort = SortedText.byPeer(setup, text, "sdsl", "sa");
    SortedText ours = SortedText.bySuffixd(setup, text, 1);
    SortedText helped = SortedText.bySuffixd(setup, text, 2);
    SortedText libsais = SortedText.byPeer(setup, text, "libsais");
    report.add(DIVSUFSORT, corpus, ours.beside(divsufsort, corpus + ", libdivsufsort"));
    report.add(LIBSAIS, corpus, ours.beside(libsais, corpus + ", libsais"));
    report.add(
        LIBSAIS_HELPED, corpus, helped.beside(libsais, corpus + ", libsais and two threads"));
  }

  private static void compareBuilds(Setup setup, String corpus, Path text, Report report)
      throws IOException {
    double alone = build(setup, text, 1);
    double peer;
    try (PeerIndex sct3 = new PeerIndex(setup, "cst-sct3", text)) {
      peer = sct3.buildSeconds();
    }
    report.add(ONE_THREAD, corpus, new Figures(alone, peer));
    report.add(TWO_THREADS, corpus, new Figures(build(setup, text, 2), peer));
  }

  private static double build(Setup setup, Path text, int threads) throws IOException {
    try (SuffixdIndex index = new SuffixdIndex(setup, BALANCED, text, threads)) {
      return index.buildSeconds();
    }
  }
}
