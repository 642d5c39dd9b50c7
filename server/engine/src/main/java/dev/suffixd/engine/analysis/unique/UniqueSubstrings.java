package dev.suffixd.engine.analysis.unique;

import dev.suffixd.engine.UniqueSubstring;
import dev.suffixd.engine.analysis.Analysis;

/** An analysis. */
public final class UniqueSubstrings {
  private UniqueSubstrings() {}

  public static void find(UniqueSubstring.Options options, Analysis<UniqueSubstring> analysis) {}
}
