package dev.suffixd.bench.report;

import java.util.Optional;

/** A row of a report with no peer: one figure, and its target, if it has one. */
public record Bounded(String name, String unit, double figure, Optional<Target> target) {
  /** A bound as a report shows it, and whether the figure meets it. */
  record Target(String text, boolean met) {}

  public static Bounded of(String name, String unit, double figure) {
    return new Bounded(name, unit, figure, Optional.empty());
  }

  public Bounded atMost(double bound) {
    return with(new Target("≤ " + Report.number(bound), figure <= bound));
  }

  public Bounded atLeast(double bound) {
    return with(new Target("≥ " + Report.number(bound), figure >= bound));
  }

  private Bounded with(Target bound) {
    return new Bounded(name, unit, figure, Optional.of(bound));
  }
}
