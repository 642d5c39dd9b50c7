package dev.suffixd.engine.analysis.repeats;

import dev.suffixd.engine.Repeat;
import dev.suffixd.engine.analysis.Analysis;

/** An analysis. */
public final class Repeats {
  private Repeats() {}

  public static void find(Repeat.Options options, Analysis<Repeat> analysis) {}
}
