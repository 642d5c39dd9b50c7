package dev.suffixd.engine.analysis.mine;

import dev.suffixd.engine.Mined;
import dev.suffixd.engine.analysis.Analysis;

/** An analysis. */
public final class Miner {
  private Miner() {}

  public static void find(Mined.Options options, Analysis<Mined> analysis) {}
}
