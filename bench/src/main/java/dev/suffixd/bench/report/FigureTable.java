package dev.suffixd.bench.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A table of a report with figures of suffixd alone, one line for each thing compared. */
public final class FigureTable {
  private final String caption;
  private final List<String> heads;
  private final Map<String, List<Double>> lines = new LinkedHashMap<>();

  /** Takes the heading of the column of names, followed by the headings of the figures. */
  public FigureTable(String caption, List<String> heads) {
    this.caption = caption;
    this.heads = heads;
  }

  public void add(String name, List<Double> figures) {
    lines.put(name, figures);
  }

  String markdown() {
    StringBuilder text = new StringBuilder(caption).append("\n\n").append(Report.line(heads));
    text.append(Report.line(Collections.nCopies(heads.size(), "---")));
    lines.forEach((name, figures) ->
        text.append(
            Report.line(
                Stream.concat(Stream.of(name), figures.stream().map(Report::number)).toList())));
    return text.toString();
  }
}
