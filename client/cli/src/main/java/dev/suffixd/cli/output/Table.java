package dev.suffixd.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A few rows for people, in aligned columns under a heading. */
public final class Table {
  private final List<Column> columns;
  private final List<List<String>> rows = new ArrayList<>();

  /** A column's title, and whether it holds amounts, which align to the right. */
  public record Column(String title, boolean amounts) {}

  public Table(Column... columns) {
    this.columns = List.of(columns);
    rows.add(this.columns.stream().map(Column::title).toList());
  }

  public static Column words(String title) {
    return new Column(title, false);
  }

  public static Column amounts(String title) {
    return new Column(title, true);
  }

  /** Adds a row, with a cell for each column. */
  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Escape.LINE::apply).toList());
  }

  public void print(Output out) {
    int[] widths = new int[columns.size()];
    for (List<String> row : rows) {
      Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
    }
    out.style(Style.STRONG).print(line(rows.getFirst(), widths)).plain().endLine();
    for (List<String> row : rows.subList(1, rows.size())) {
      out.print(line(row, widths)).endLine();
    }
  }

  private String line(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String cell = row.get(i);
      String padding = " ".repeat(widths[i] - cell.length());
      line.append(columns.get(i).amounts() ? padding + cell : cell + padding).append("  ");
    }
    return line.toString().stripTrailing();
  }
}
