package dev.suffixd.cli.command.search;

import dev.suffixd.cli.command.shell.Console;
import dev.suffixd.cli.output.Escape;
import dev.suffixd.cli.output.JsonOutput;
import dev.suffixd.cli.output.Output;
import dev.suffixd.client.Group;
import dev.suffixd.client.IndexView;
import dev.suffixd.client.Symbols;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Prints the counts of patterns in groups. */
public record GroupTables(List<Symbols> labels, List<Group> groups, Output out) {
  /** The values of {@code count --output}. */
  public enum Format {
    TSV,
    MATRIX,
    JSON
  }

  private record Cell(Group group, Group.Count count) {}

  /** Prints a row for each pattern and each group in which it occurs. */
  void printRows(boolean json) {
    List<List<Cell>> cells = byPattern();
    for (int pattern = 0; pattern < labels.size(); pattern++) {
      for (Cell cell : cells.get(pattern)) {
        if (json) {
          group(out.json().field("pattern", labels.get(pattern)), cell.group())
              .field("count", cell.count().count())
              .field("documents", cell.count().documents())
              .end();
        } else {
          out.print(Escape.CELL, labels.get(pattern))
              .print('\t')
              .print(Escape.CELL, name(cell.group()));
          out.print('\t')
              .print(cell.count().count())
              .print('\t')
              .print(cell.count().documents())
              .endLine();
        }
      }
    }
  }

  /** Prints a row for each pattern, with a column for each of some groups. */
  void printMatrix(List<Group> columns) {
    out.print("pattern");
    columns.forEach(group -> out.print('\t').print(Escape.CELL, name(group)));
    out.endLine();
    List<List<Cell>> cells = byPattern();
    for (int pattern = 0; pattern < labels.size(); pattern++) {
      Map<@Nullable String, Long> counts = new HashMap<>();
      cells.get(pattern).forEach(cell -> counts.put(cell.group().value(), cell.count().count()));
      out.print(Escape.CELL, labels.get(pattern));
      columns.forEach(group -> out.print('\t').print(counts.getOrDefault(group.value(), 0L)));
      out.endLine();
    }
  }

  private List<List<Cell>> byPattern() {
    List<List<Cell>> cells = labels.stream().<List<Cell>>map(_ -> new ArrayList<>(0)).toList();
    groups.forEach(group ->
        group.counts().forEach(count -> cells.get(count.pattern()).add(new Cell(group, count))));
    return cells;
  }

  static String name(Group group) {
    return Objects.requireNonNullElse(group.value(), "(none)");
  }

  static JsonOutput group(JsonOutput line, Group group) {
    return group.value() == null
        ? line.field("group", OptionalLong.empty())
        : line.field("group", group.value());
  }

  /** Prints a note if no document of the groups has the key, which is most likely mistyped. */
  static void noteIfNoValue(List<Group> groups, String by, IndexView index, Console console) {
    if (groups.size() == 1 && groups.getFirst().value() == null) {
      console.note(
          "None of these documents has a value at '%s'; the keys are %s"
              .formatted(
                  by,
                  String.join(
                      ", ",
                      Stream.concat(
                              index.keys().keys().stream().limit(20), Stream.of("_source", "_name"))
                          .toList())));
    }
  }
}
