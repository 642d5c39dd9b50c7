package dev.suffixd.engine.analysis.duplicates;

import dev.suffixd.engine.Duplicate;
import dev.suffixd.engine.analysis.Analysis;

/** An analysis. */
public final class Duplicates {
  private Duplicates() {}

  public static void find(Duplicate.Options options, Analysis<Duplicate> analysis) {}
}
