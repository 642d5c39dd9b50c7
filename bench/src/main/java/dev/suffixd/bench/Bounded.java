package dev.suffixd.bench;

import java.util.OptionalDouble;

/** A row of a report with no peer: one figure, and the most that is allowed, if there is a most. */
record Bounded(String name, String unit, double figure, OptionalDouble most) {
  static Bounded of(String name, String unit, double figure) {
    return new Bounded(name, unit, figure, OptionalDouble.empty());
  }

  Bounded atMost(double bound) {
    return new Bounded(name, unit, figure, OptionalDouble.of(bound));
  }
}
