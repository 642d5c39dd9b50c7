package dev.suffixd.bench.suites;

import dev.suffixd.bench.harness.Setup;
import dev.suffixd.bench.report.Report;
import java.io.IOException;
import java.util.List;

/** Measures that are run together. */
public interface Suite {
  /** Every suite, in the order of a full run. */
  static List<Suite> all() {
    return List.of(
        new SearchSuite(),
        new MemorySuite(),
        new BuildSuite(),
        new ScaleSuite(),
        new WalkSuite(),
        new SdksSuite(),
        new ServeSuite(),
        new ClusterSuite(),
        new TreesSuite(),
        new MovesSuite(),
        new FormatsSuite(),
        new SamplingSuite(),
        new MethodsSuite(),
        new MineSuite(),
        new MatchSuite(),
        new JobsSuite(),
        new WordsSuite(),
        new SparseSuite(),
        new ListingSuite(),
        new QuestionsSuite(),
        new TokensSuite(),
        new MinimaSuite(),
        new AddSuite(),
        new GrepSuite(),
        new ZoektSuite(),
        new LocateSuite(),
        new PrimersSuite(),
        new WritesSuite());
  }

  /** Returns the word that selects it. */
  String name();

  /** Returns a sentence on what it compares. */
  String description();

  /**
   * Adds its figures to the report.
   *
   * @throws Disagreement if an answer is not the peer's, or not the known one
   */
  void run(Setup setup, Report report) throws IOException;
}
