package dev.suffixd.engine.analysis.shared;

import dev.suffixd.engine.SharedMatch;
import dev.suffixd.engine.analysis.Analysis;

/** An analysis. */
public final class SharedMatches {
  private SharedMatches() {}

  public static void find(SharedMatch.Options options, Analysis<SharedMatch> analysis) {}
}
