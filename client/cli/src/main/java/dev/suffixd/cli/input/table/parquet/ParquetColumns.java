package dev.suffixd.cli.input.table.parquet;

import dev.hardwood.metadata.RepetitionType;
import dev.hardwood.reader.ColumnReader;
import dev.hardwood.reader.Validity;
import dev.hardwood.schema.SchemaNode;
import dev.hardwood.schema.SchemaNode.GroupNode;
import dev.hardwood.schema.SchemaNode.PrimitiveNode;
import dev.suffixd.cli.input.table.Column;
import dev.suffixd.cli.input.table.Column.Entries;
import dev.suffixd.cli.input.table.Column.Fields;
import dev.suffixd.cli.input.table.Column.Items;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts the leaves of a batch of Parquet rows together into nested columns.
 *
 * <p>Hardwood gives a leaf a layer for each list, map, repeated field and optional struct above it,
 * with that level's nulls and offsets.
 */
final class ParquetColumns {
  private final IntFunction<ColumnReader> leaves;

  private ParquetColumns(IntFunction<ColumnReader> leaves) {
    this.leaves = leaves;
  }

  /** Returns the top-level columns of the batch at which the leaves' readers are. */
  static List<Column> of(GroupNode root, IntFunction<ColumnReader> leaves) throws IOException {
    return new ParquetColumns(leaves).children(root, 0);
  }

  static List<String> names(GroupNode group) {
    return group.children().stream().map(SchemaNode::name).toList();
  }

  private List<Column> children(GroupNode group, int layer) throws IOException {
    List<Column> columns = new ArrayList<>();
    for (SchemaNode child : group.children()) {
      columns.add(field(child, layer));
    }
    return columns;
  }

  private Column field(SchemaNode node, int layer) throws IOException {
    if (node instanceof GroupNode group && (group.isList() || group.isMap())) {
      return value(node, layer);
    }
    if (node.repetitionType() == RepetitionType.REPEATED) {
      return list(node, layer, value(node, layer + 1));
    }
    if (node instanceof GroupNode && node.repetitionType() == RepetitionType.OPTIONAL) {
      Validity validity = firstLeaf(node).getLayerValidity(layer);
      Column struct = value(node, layer + 1);
      return i -> validity.isNull((int) i) ? null : struct.get(i);
    }
    return value(node, layer);
  }

  /** Returns a node's values, whether or not it is repeated or optional. */
  private Column value(SchemaNode node, int layer) throws IOException {
    if (!(node instanceof GroupNode group)) {
      return ParquetValues.of(firstLeaf(node));
    }
    if (group.isVariant()) {
      throw new IOException("columns of type VARIANT are not supported");
    }
    if (group.isList()) {
      SchemaNode element = group.getListElement();
      if (element == null) {
        throw new IOException("a list has no elements");
      }
      // In the older layout of lists, the repeated node is itself the element.
      boolean bare = element.repetitionType() == RepetitionType.REPEATED;
      return list(group, layer, bare ? value(element, layer + 1) : field(element, layer + 1));
    }
    if (group.isMap() && group.children().getFirst() instanceof GroupNode entry) {
      List<Column> parts = children(entry, layer + 1);
      Column values = parts.size() > 1 ? parts.get(1) : _ -> null;
      Column ranges = list(group, layer, parts.getFirst());
      return i -> entries(ranges.get(i), values);
    }
    List<String> names = names(group);
    List<Column> columns = children(group, layer);
    return i -> new Fields(names, columns, i);
  }

  private static @Nullable Entries entries(@Nullable Object range, Column values) {
    return range instanceof Items keys
        ? new Entries(keys.values(), values, keys.from(), keys.to())
        : null;
  }

  private Column list(SchemaNode node, int layer, Column items) {
    ColumnReader leaf = firstLeaf(node);
    Validity validity = leaf.getLayerValidity(layer);
    int[] offsets = leaf.getLayerOffsets(layer);
    return i ->
        validity.isNull((int) i) ? null : new Items(items, offsets[(int) i], offsets[(int) i + 1]);
  }

  private ColumnReader firstLeaf(SchemaNode node) {
    return switch (node) {
      case PrimitiveNode leaf -> leaves.apply(leaf.columnIndex());
      case GroupNode group -> firstLeaf(group.children().getFirst());
    };
  }
}
