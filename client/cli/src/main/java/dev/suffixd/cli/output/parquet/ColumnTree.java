package dev.suffixd.cli.output.parquet;

import dev.suffixd.cli.output.parquet.ParquetType.ListOf;
import dev.suffixd.cli.output.parquet.ParquetType.Struct;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A column of any type. It splits nested values into its leaves, with Dremel's levels. */
final class ColumnTree {
  private static final int REPEATED = 2;
  private static final int LIST_TYPE = 3;

  private final String name;
  private final boolean list;
  private final int repetition;
  private final int definition;
  private final List<ColumnTree> children = new ArrayList<>();
  private final List<LeafColumn> leaves = new ArrayList<>();

  ColumnTree(String name, ParquetType type) {
    this(List.of(name), type, 0, 1);
  }

  /** Takes the number of lists around the column, and the definition level of its values. */
  private ColumnTree(List<String> path, ParquetType type, int repetition, int definition) {
    this.name = path.getLast();
    this.list = type instanceof ListOf;
    this.repetition = repetition;
    this.definition = definition;
    switch (type) {
      case ParquetType.Leaf leaf -> leaves.add(new LeafColumn(path, leaf, repetition, definition));
      case ListOf(ParquetType element) ->
          children.add(
              new ColumnTree(
                  append(path, "list", "element"), element, repetition + 1, definition + 2));
      case Struct(Map<String, ParquetType> fields) ->
          fields.forEach((key, field) ->
              children.add(new ColumnTree(append(path, key), field, repetition, definition + 1)));
    }
    children.forEach(child -> leaves.addAll(child.leaves));
  }

  private static List<String> append(List<String> path, String... more) {
    return Stream.concat(path.stream(), Stream.of(more)).toList();
  }

  String name() {
    return name;
  }

  List<LeafColumn> leaves() {
    return leaves;
  }

  /** Adds a value that starts at a repetition level, and returns about how many bytes it takes. */
  long add(@Nullable Object value, int level) {
    if (value == null) {
      return addNulls(level, definition - 1);
    }
    if (children.isEmpty()) {
      return leaves.getFirst().add(value, level, definition);
    }
    long bytes = 0;
    if (!list) {
      for (ColumnTree child : children) {
        bytes += child.add(((Map<?, ?>) value).get(child.name), level);
      }
      return bytes;
    }
    List<?> items = (List<?>) value;
    for (int i = 0; i < items.size(); i++) {
      bytes += children.getFirst().add(items.get(i), i == 0 ? level : repetition + 1);
    }
    return items.isEmpty() ? addNulls(level, definition) : bytes;
  }

  private long addNulls(int level, int defined) {
    long bytes = 0;
    for (LeafColumn leaf : leaves) {
      bytes += leaf.add(null, level, defined);
    }
    return bytes;
  }

  /** Appends the schema elements, depth first. */
  void describe(List<Thrift> schema) {
    if (children.isEmpty()) {
      schema.add(leaves.getFirst().schema());
      return;
    }
    Thrift group = new Thrift().i32(3, LeafColumn.OPTIONAL).string(4, name).i32(5, children.size());
    if (list) {
      schema.add(LeafColumn.annotate(group, LIST_TYPE, LIST_TYPE, new Thrift()));
      schema.add(new Thrift().i32(3, REPEATED).string(4, "list").i32(5, 1));
    } else {
      schema.add(group);
    }
    children.forEach(child -> child.describe(schema));
  }
}
