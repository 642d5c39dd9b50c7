package dev.suffixd.engine.analysis.factors;

import dev.suffixd.engine.Factor;
import dev.suffixd.engine.analysis.Analysis;

/** An analysis. */
public final class Factors {
  private Factors() {}

  public static void find(String document, Analysis<Factor> analysis) {}
}
