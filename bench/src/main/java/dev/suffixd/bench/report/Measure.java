package dev.suffixd.bench.report;

import java.util.OptionalDouble;

/** A row of a report: what is measured, and the ratio to reach, if there is one. */
public record Measure(String name, String unit, Ratio ratio, OptionalDouble target) {
  /** Which way two figures are divided. */
  public enum Ratio {
    /** The peer's time over ours. A target is the least allowed. */
    SPEED,
    /** Our size over the peer's. A target is the most allowed. */
    SIZE;

    public double of(Figures figures) {
      return this == SPEED ? figures.peer() / figures.ours() : figures.ours() / figures.peer();
    }

    boolean meets(double ratio, double target) {
      return this == SPEED ? ratio >= target : ratio <= target;
    }
  }

  public static Measure speed(String name, String unit) {
    return new Measure(name, unit, Ratio.SPEED, OptionalDouble.empty());
  }

  public static Measure size(String name, String unit) {
    return new Measure(name, unit, Ratio.SIZE, OptionalDouble.empty());
  }

  public Measure withTarget(double target) {
    return new Measure(name, unit, ratio, OptionalDouble.of(target));
  }
}
