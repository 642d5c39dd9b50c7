package dev.suffixd.engine;

import dev.suffixd.engine.analysis.Analysis;
import dev.suffixd.engine.analysis.duplicates.Duplicates;
import dev.suffixd.engine.analysis.factors.Factors;
import dev.suffixd.engine.analysis.mine.Miner;
import dev.suffixd.engine.analysis.repeats.Repeats;
import dev.suffixd.engine.analysis.shared.SharedMatches;
import dev.suffixd.engine.analysis.unique.UniqueSubstrings;
import dev.suffixd.engine.api.analysis.AnalysisSummary;
import dev.suffixd.engine.api.analysis.Duplicate;
import dev.suffixd.engine.api.analysis.Factor;
import dev.suffixd.engine.api.analysis.Findings;
import dev.suffixd.engine.api.analysis.Mined;
import dev.suffixd.engine.api.analysis.Repeat;
import dev.suffixd.engine.api.analysis.SharedMatch;
import dev.suffixd.engine.api.analysis.UniqueSubstring;

/**
 * Analyses of some documents of one version. Each runs on the calling thread, one at a time in a
 * database, and gives its results in an order that depends only on those documents.
 *
 * <p>On both strands of {@code dna}, a result and its reverse complement are given once: as the one
 * whose first occurrence is on the forward strand. A symbol other than ACGT equals nothing.
 */
public final class Analyzer {
  private final Analysis.Setup setup;

  Analyzer(Analysis.Setup setup) {
    this.setup = setup;
  }

  /** Finds repeats. */
  public AnalysisSummary repeats(Repeat.Options options, Findings<Repeat> findings) {
    return Analysis.run(setup, findings, analysis -> Repeats.find(options, analysis));
  }

  /** Finds the matches that all groups share. */
  public AnalysisSummary sharedMatches(
      SharedMatch.Options options, Findings<SharedMatch> findings) {
    return Analysis.run(setup, findings, analysis -> SharedMatches.find(options, analysis));
  }

  /** Finds duplicated ranges, in document order. */
  public AnalysisSummary duplicates(Duplicate.Options options, Findings<Duplicate> findings) {
    return Analysis.run(setup, findings, analysis -> Duplicates.find(options, analysis));
  }

  /** Finds the shortest unique substrings. */
  public AnalysisSummary uniqueSubstrings(
      UniqueSubstring.Options options, Findings<UniqueSubstring> findings) {
    return Analysis.run(setup, findings, analysis -> UniqueSubstrings.find(options, analysis));
  }

  /** Parses one document's forward strand, in which every symbol equals itself. */
  public AnalysisSummary factorize(String document, Findings<Factor> findings) {
    return Analysis.run(setup, findings, analysis -> Factors.find(document, analysis));
  }

  /** Finds strings by how many documents of each group hold them. */
  public AnalysisSummary mine(Mined.Options options, Findings<Mined> findings) {
    return Analysis.run(setup, findings, analysis -> Miner.find(options, analysis));
  }
}
