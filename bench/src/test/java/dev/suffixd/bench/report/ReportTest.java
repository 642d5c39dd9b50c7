package dev.suffixd.bench.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReportTest {
  private final Report report = new Report();

  @Test
  void speedIsThePeersTimeOverOursByTheGeometricMean() {
    // The arithmetic mean of the ratios, 4.25, would meet both targets.
    for (double target : new double[] {1.9, 2.1}) {
      Measure measure = Measure.speed("count", "s").withTarget(target);
      report.add(measure, "a", new Figures(1, 8));
      report.add(measure, "b", new Figures(600, 300));
    }
    assertThat(report.markdown().lines())
        .startsWith("Each cell is a / b.")
        .endsWith(
            "| count | s | 1 / 600 | 8 / 300 | 8 / 0.5 | 2× | ≥ 1.9× | met |",
            "| count | s | 1 / 600 | 8 / 300 | 8 / 0.5 | 2× | ≥ 2.1× | **missed** |");
  }

  @Test
  void sizeIsOursOverThePeersAndIsJudgedBeforeRounding() {
    report.add(Measure.size("under", "B").withTarget(1.05), "a", new Figures(1049, 1000));
    report.add(Measure.size("over", "B").withTarget(1.05), "a", new Figures(1051, 1000));
    assertThat(report.markdown().lines())
        .endsWith(
            "| under | B | 1050 | 1000 | 1.05 | 1.05× | ≤ 1.05× | met |",
            "| over | B | 1050 | 1000 | 1.05 | 1.05× | ≤ 1.05× | **missed** |");
  }

  @Test
  void corpusThatMeasureSkipsIsLeftOutOfItsMean() {
    report.add(Measure.speed("first", "s"), "a", new Figures(1, 2));
    report.add(Measure.speed("second", "s"), "b", new Figures(1, 9));
    assertThat(report.markdown().lines())
        .endsWith("| second | s | - / 1 | - / 9 | - / 9 | 9× | none |  |");
  }
}
