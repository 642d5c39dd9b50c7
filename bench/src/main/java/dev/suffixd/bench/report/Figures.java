package dev.suffixd.bench.report;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** What the same work cost each side, in time or in space. */
public record Figures(double ours, double peer) {
  /** Returns each side's median. */
  public static Figures median(List<Figures> repeats) {
    return new Figures(median(repeats, Figures::ours), median(repeats, Figures::peer));
  }

  private static double median(List<Figures> repeats, ToDoubleFunction<Figures> side) {
    double[] sorted = repeats.stream().mapToDouble(side).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Returns each side's geometric mean. */
  public static Figures geometricMean(List<Figures> parts) {
    return new Figures(geometricMean(parts, Figures::ours), geometricMean(parts, Figures::peer));
  }

  private static double geometricMean(List<Figures> parts, ToDoubleFunction<Figures> side) {
    return Math.exp(parts.stream().mapToDouble(side).map(Math::log).average().orElseThrow());
  }

  /** Returns the cost per unit. */
  public Figures per(long units) {
    return new Figures(ours / units, peer / units);
  }
}
