package dev.suffixd.bench.report;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The figures of one suite. Measures and corpora keep the order in which they first came. */
public final class Report {
  private static final MathContext DIGITS = new MathContext(3);

  private final Map<Measure, Map<String, Figures>> rows = new LinkedHashMap<>();
  private final Set<String> corpora = new LinkedHashSet<>();
  private final List<Bounded> bounded = new ArrayList<>();
  private final List<FigureTable> others = new ArrayList<>();
  private final List<String> disagreements = new ArrayList<>();

  public void add(FigureTable table) {
    others.add(table);
  }

  public void add(Bounded row) {
    bounded.add(row);
  }

  public void add(Measure measure, String corpus, Figures figures) {
    rows.computeIfAbsent(measure, _ -> new LinkedHashMap<>()).put(corpus, figures);
    corpora.add(corpus);
  }

  /** Records a wrong answer. The suite goes on, and the run fails at its end. */
  public void addDisagreement(String question, String difference) {
    disagreements.add("- " + question + ": " + difference + "\n");
  }

  public boolean hasDisagreements() {
    return !disagreements.isEmpty();
  }

  /** Returns the disagreements, and a table for each kind of row that there is. */
  public String markdown() {
    List<String> tables = new ArrayList<>();
    if (hasDisagreements()) {
      tables.add("**THE ANSWERS DIFFER:**\n\n" + String.join("", disagreements));
    }
    if (!rows.isEmpty()) {
      tables.add(comparedTable());
    }
    if (!bounded.isEmpty()) {
      tables.add(boundedTable());
    }
    others.forEach(table -> tables.add(table.markdown()));
    return String.join("\n", tables);
  }

  private String boundedTable() {
    List<String> heads = List.of("measure", "unit", "suffixd", "target", "result");
    StringBuilder text = new StringBuilder(line(heads));
    text.append(line(Collections.nCopies(heads.size(), "---")));
    for (Bounded row : bounded) {
      List<String> cells = new ArrayList<>(List.of(row.name(), row.unit(), number(row.figure())));
      row.target()
          .ifPresentOrElse(
              target -> cells.addAll(List.of(target.text(), target.met() ? "met" : "**missed**")),
              () -> cells.addAll(List.of("none", "")));
      text.append(line(cells));
    }
    return text.toString();
  }

  private String comparedTable() {
    List<String> heads =
        List.of(
            "measure", "unit", "suffixd", "peer", "ratio", "geometric mean", "target", "result");
    StringBuilder text = new StringBuilder();
    text.append("Each cell is ").append(String.join(" / ", corpora)).append(".\n\n");
    text.append(line(heads)).append(line(Collections.nCopies(heads.size(), "---")));
    rows.forEach((measure, figures) -> text.append(line(cells(measure, figures))));
    return text.toString();
  }

  private List<String> cells(Measure measure, Map<String, Figures> figures) {
    Measure.Ratio ratio = measure.ratio();
    double logs = figures.values().stream().mapToDouble(ratio::of).map(Math::log).sum();
    double mean = Math.exp(logs / figures.size());
    List<String> cells = new ArrayList<>(List.of(measure.name(), measure.unit()));
    cells.add(byCorpus(figures, Figures::ours));
    cells.add(byCorpus(figures, Figures::peer));
    cells.add(byCorpus(figures, ratio::of));
    cells.add(number(mean) + "×");
    if (measure.target().isPresent()) {
      double target = measure.target().getAsDouble();
      cells.add((ratio == Measure.Ratio.SPEED ? "≥ " : "≤ ") + number(target) + "×");
      cells.add(ratio.meets(mean, target) ? "met" : "**missed**");
    } else {
      cells.addAll(List.of("none", ""));
    }
    return cells;
  }

  private String byCorpus(Map<String, Figures> figures, ToDoubleFunction<Figures> value) {
    return corpora.stream()
        .map(figures::get)
        .map(found -> found == null ? "-" : number(value.applyAsDouble(found)))
        .collect(joining(" / "));
  }

  public static String number(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
